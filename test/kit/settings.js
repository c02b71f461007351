export const testSettings = {
  POSTERN_SECRET_KEY: 'a secret key that is only for tests',
  POSTERN_RATE_LIMITS: 'off',
  POSTERN_LOG_LEVEL: 'silent',
  POSTERN_DATABASE_TIMEOUT: '60',
};

/** Options of a server in the tests' own process. They make a new person five times as fast. */
export const lowCosts = {
  hashCost: { memoryCost: 64, timeCost: 1 },
  timingFloorMilliseconds: 0,
};
