export const logoutEvents = {
  'grant.logout_failed':
    'A client did not take a back-channel logout. Has `clientId`, `sessionId`, `reason`, any HTTP `status`, and `willRetry`.',
  'grant.logout_refused':
    'A request to `/oauth/logout` was not valid, or was rate-limited. Has `reason`, and `clientId` if the client is known.',
};
