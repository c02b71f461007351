/** What programs need to run. No other variable is passed on, so none of your settings applies. */
const INHERITED =
  /^(PATH|PATHEXT|HOME|USER|LOGNAME|LANG|LC_ALL|TZ|TMPDIR|TEMP|TMP|SYSTEMROOT|COMSPEC|USERPROFILE|APPDATA|LOCALAPPDATA|(DY)?LD_LIBRARY_PATH|POSTERN_POSTGRES_BIN)$/i;

/** These would reach real data or real people, or let another machine reach the server. */
const FIXED =
  /^(DATABASE_URL|REDIS_URL|SMTP_URL|TWILIO_.*|NODE_ENV|HOST|PORT|POSTERN_(DATA_DIR|PUBLIC_URL|PATH_PREFIX|(PREVIOUS_)?SECRET_KEY))$/i;

/** The environment of a throwaway server, and of the commands that work on its data. */
export function environmentFor(url: string, settings: Record<string, string>): NodeJS.ProcessEnv {
  const fixed = Object.keys(settings).filter((name) => FIXED.test(name));
  if (fixed.length > 0) {
    throw new TypeError(
      `settings cannot have ${fixed.join(', ')}. A throwaway Postern has its own address, database, key and inbox.`,
    );
  }

  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name))),
    POSTERN_RATE_LIMITS: 'off',
    POSTERN_LOG_LEVEL: 'warn',
    ...settings,
    PORT: new URL(url).port,
    POSTERN_PUBLIC_URL: url,
  };
}
