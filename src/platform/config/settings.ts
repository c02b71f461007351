import { z } from 'zod';
import { DAY, HOUR } from '../clock.ts';
import { budgetOverrides } from './budgets.ts';
import { dnsServer, hostAndPort, listenAddress } from './values/host-types.ts';
import { mailSender } from './values/mail-sender.ts';
import { ownPermissions } from './values/own-permissions.ts';
import { postgresUrl } from './values/postgres-url.ts';
import { redisUrl, smtpUrl } from './values/service-urls.ts';
import {
  addressRange,
  days,
  listOf,
  oneOf,
  onOrOff,
  origin,
  seconds,
  webUrl,
  wholeNumber,
} from './values/value-types.ts';

export const MAX_ACCESS_TOKEN_TTL = DAY;
export const MIN_SECRET_KEY_LENGTH = 32;
export const DEFAULT_DATA_DIR = '.postern';

export interface SettingInfo {
  name: string;
  /** The default, as it would be typed. */
  fallback?: string;
  description: string;
}

export const settingInfo = z.registry<SettingInfo>();

function setting<Value>(
  name: string,
  type: z.ZodType<Value>,
  fallback: string,
  description: string,
): z.ZodType<Value> {
  const schema = type.clone();
  settingInfo.add(schema, { name, fallback, description });
  return schema;
}

function optional<Value>(
  name: string,
  type: z.ZodType<Value>,
  description: string,
): z.ZodType<Value | undefined> {
  const schema = type.optional();
  settingInfo.add(schema, { name, description });
  return schema;
}

const secretKey = z
  .string()
  .min(MIN_SECRET_KEY_LENGTH, `must be at least ${MIN_SECRET_KEY_LENGTH} characters`);

/** Every setting. The configuration reference is generated from this. */
// biome-ignore format: one setting to a paragraph reads better than one argument to a line
export const settings = z.object({
  environment: setting('NODE_ENV', z.string(), 'development',
    '`production` requires a secret key, a public URL and mail, and has no inbox page. Only a name for development, such as `dev` or `test`, has that page.'),
  port: setting('PORT', wholeNumber(1, 65535), '4000', 'The port to listen on.'),
  host: setting('HOST', listenAddress, '127.0.0.1', 'The address to listen on.'),
  publicUrl: optional('POSTERN_PUBLIC_URL', webUrl,
    'Where browsers reach Postern, and the `iss` of its tokens. By default `http://localhost:PORT`.'),
  pathPrefix: setting('POSTERN_PATH_PREFIX',
    z.string().regex(/^(\/[\w.~-]+)*$/, 'must look like /auth, with no slash at the end'), '',
    'A path such as `/auth` in front of every route.'),
  trustedProxies: setting('POSTERN_TRUSTED_PROXIES', listOf(addressRange), '',
    'Addresses and CIDR ranges of the proxies whose `X-Forwarded-For` is believed.'),
  countryHeader: optional('POSTERN_COUNTRY_HEADER',
    z.string().regex(/^[\w-]+$/, 'must be the name of a header'),
    'The header in which a trusted proxy names the country of a client, such as `CF-IPCountry`.'),
  cookieDomain: optional('POSTERN_COOKIE_DOMAIN',
    z.string().regex(/^\.?[a-z0-9-]+(\.[a-z0-9-]+)*$/i, 'must be a domain name'),
    'Shares the cookies with the hosts under this domain, such as a gateway.'),
  cookiePath: optional('POSTERN_COOKIE_PATH', z.literal('/', 'must be /'),
    'With `/`, the refresh cookie also goes to paths outside the prefix, as server rendering needs.'),

  databaseUrl: optional('DATABASE_URL', postgresUrl,
    'PostgreSQL 15 or later. By default Postern runs an embedded one.'),
  databasePoolSize: setting('POSTERN_DATABASE_POOL_SIZE', wholeNumber(2, 500), '10',
    'Connections for transactions. Each process opens up to 7 more, for lookups and jobs.'),
  databaseTimeout: setting('POSTERN_DATABASE_TIMEOUT', seconds(1, 600), '5',
    'Seconds to wait for a database connection, or for a lookup, before answering UNAVAILABLE.'),
  redisUrl: optional('REDIS_URL', redisUrl,
    'Keeps rate limits in Redis rather than in PostgreSQL.'),
  dataDir: setting('POSTERN_DATA_DIR', z.string(), DEFAULT_DATA_DIR,
    'Holds the embedded database and, in development, a generated secret key.'),
  postgresBin: optional('POSTERN_POSTGRES_BIN', z.string(),
    "The folder with `postgres` and `initdb` for the embedded database. By default Postern looks on `PATH`, then in the usual places, then for npm's build."),
  secretKey: optional('POSTERN_SECRET_KEY', secretKey,
    'Encrypts stored secrets; 32 or more characters. Without it a backup cannot be used.'),
  previousSecretKey: optional('POSTERN_PREVIOUS_SECRET_KEY', secretKey,
    'The old secret key, for the one start that changes it.'),

  smtpUrl: optional('SMTP_URL', smtpUrl,
    'The mail server. Without it, in development, mail goes to the console and the inbox page.'),
  smtpConnections: optional('POSTERN_SMTP_CONNECTIONS', wholeNumber(1, 1000),
    'The most connections that one process opens to the mail server. By default up to 41.'),
  mailFrom: optional('POSTERN_MAIL_FROM', mailSender,
    'The sender of mail. By default `no-reply@` and the host of the public URL.'),

  twilioAccountSid: optional('TWILIO_ACCOUNT_SID', z.string().regex(/^AC[0-9a-f]{32}$/i, 'must be AC and 32 hex digits'),
    'Sends SMS through Twilio. Without it SMS goes to the inbox page in development, and is off in production.'),
  twilioAuthToken: optional('TWILIO_AUTH_TOKEN', z.string().regex(/^[!-~]+$/, 'must be ASCII, with no spaces'),
    'The auth token of that account.'),
  twilioFrom: optional('TWILIO_FROM', z.string(),
    'The sender: a number, a sender id, or the SID of a messaging service.'),
  twilioUrl: setting('TWILIO_API_URL', webUrl, 'https://api.twilio.com',
    "The origin of Twilio's API."),
  smsCountries: setting('POSTERN_SMS_COUNTRIES',
    listOf(z.string().toUpperCase().regex(/^[A-Z]{2}$/, 'must list two-letter country codes')), '',
    'The countries that may be texted, as in `US,CA,GB`. Required with Twilio.'),
  factorKinds: setting('POSTERN_FACTOR_KINDS',
    listOf(z.string().toUpperCase().pipe(z.enum(['TOTP', 'SMS', 'EMAIL', 'PASSKEY'], 'must list any of TOTP, SMS, EMAIL, PASSKEY')))
      .refine((kinds) => kinds.includes('TOTP') || kinds.includes('PASSKEY'), 'must include TOTP or PASSKEY'),
    'TOTP,SMS,EMAIL,PASSKEY', 'The kinds of second factor that people may enroll.'),
  passkeyDomains: setting('POSTERN_PASSKEY_DOMAINS',
    listOf(z.string().toLowerCase().regex(/^[a-z0-9-]+(\.[a-z0-9-]+)+$/, 'must list domain names')), '',
    'Domains whose subdomains share their passkeys. By default a passkey belongs to the host of the page that made it.'),

  origins: setting('POSTERN_ORIGINS', listOf(origin), '',
    'Browser origins that may call the API, added to those of the default application.'),
  redirectUrls: setting('POSTERN_REDIRECT_URLS',
    listOf(z.string().refine((text) => URL.canParse(text), 'must list absolute URLs')), '',
    'Where a sign-in may return to, added to the redirect URLs of the default application.'),

  allowedPrivateHosts: setting('POSTERN_ALLOWED_PRIVATE_HOSTS', listOf(hostAndPort), '',
    'Hosts, as `host` or `host:port`, that the URL of a provider, a webhook or an OAuth client may name though they are private or use plain HTTP.'),
  dnsServers: setting('POSTERN_DNS_SERVERS', listOf(dnsServer), '',
    'DNS servers, as `address` or `address:port`, for proving SSO domains and for finding the public hosts of webhooks and providers. By default those of the system.'),

  accessTokenTtl: setting('POSTERN_ACCESS_TOKEN_TTL', seconds(1, MAX_ACCESS_TOKEN_TTL), '900',
    'Seconds that an access token lasts, unless its application says otherwise.'),
  stepUpMaxAge: setting('POSTERN_STEP_UP_MAX_AGE', seconds(1, DAY), '300',
    'Seconds after authenticating in which a sensitive change needs no step-up.'),
  maxDevices: setting('POSTERN_MAX_DEVICES', wholeNumber(1, 100), '5',
    'How many devices one user may register.'),
  deviceCertificateDays: setting('POSTERN_DEVICE_CERTIFICATE_DAYS', days(1, 825), '90',
    "Days for which a device's offline certificate is valid."),
  refreshGrace: setting('POSTERN_REFRESH_GRACE', seconds(0, HOUR), '10',
    'Seconds in which a spent refresh token still yields its successor. 0 is strict.'),
  signingAlgorithm: setting('POSTERN_SIGNING_ALGORITHM', oneOf('RS256', 'ES256', 'EdDSA'), 'RS256',
    '`RS256`, `ES256` or `EdDSA`. A change starts a rotation.'),
  keyRotationDays: setting('POSTERN_KEY_ROTATION_DAYS', days(1, 3650), '90',
    'Days for which one signing key signs.'),
  jwksMaxAge: setting('POSTERN_JWKS_MAX_AGE', seconds(1, HOUR), '300',
    'Seconds for which the JWKS may be cached. A key is published twice as long before it signs.'),

  permissions: setting('POSTERN_PERMISSIONS', ownPermissions, '',
    "Your services' permissions, as in `orders.read,orders.write=Place and change orders`."),
  invitationTtl: setting('POSTERN_INVITATION_TTL', seconds(60, 90 * DAY), '604800',
    'Seconds that an invitation to an organization lasts.'),
  auditRetentionDays: setting('POSTERN_AUDIT_RETENTION_DAYS', days(1, 36_500), '365',
    'Days for which events are kept.'),

  pwnedPasswordsUrl: setting('POSTERN_PWNED_PASSWORDS_URL', webUrl, 'https://api.pwnedpasswords.com',
    'Pwned Passwords or a mirror of it, for applications that refuse breached passwords.'),
  turnstileSiteKey: optional('TURNSTILE_SITE_KEY', z.string().regex(/^[!-~]+$/, 'must be ASCII, with no spaces'),
    'The site key of a Cloudflare Turnstile widget, for applications whose `botCheck` is TURNSTILE.'),
  turnstileSecretKey: optional('TURNSTILE_SECRET_KEY', z.string().regex(/^[!-~]+$/, 'must be ASCII, with no spaces'),
    'The secret key of that widget.'),
  turnstileUrl: setting('TURNSTILE_API_URL', webUrl, 'https://challenges.cloudflare.com',
    'The origin at which Postern has a token checked.'),
  lockoutAttempts: setting('POSTERN_LOCKOUT_ATTEMPTS', wholeNumber(1, 1000), '5',
    'Wrong passwords in a row that lock the password.'),
  lockoutDuration: setting('POSTERN_LOCKOUT_DURATION', seconds(1, DAY), '900',
    'Seconds that a lock lasts, and after which a wrong password is forgotten.'),
  rateLimits: setting('POSTERN_RATE_LIMITS', onOrOff, 'on',
    '`off` is for tests and benchmarks. Lockout and limits on attempts stay on.'),
  budgets: setting('POSTERN_BUDGETS', budgetOverrides, '',
    'Changes rate limits, as in `signIn=20/300,user=1200/60` (requests/seconds).'),

  logLevel: setting('POSTERN_LOG_LEVEL', oneOf('debug', 'info', 'warn', 'error', 'silent'), 'info',
    '`debug`, `info`, `warn`, `error` or `silent`.'),
  logFormat: optional('POSTERN_LOG_FORMAT', oneOf('json', 'pretty'),
    '`json` or `pretty`. By default `json` in production.'),
  metricsPort: optional('POSTERN_METRICS_PORT', wholeNumber(1, 65535),
    'A port of its own that serves Prometheus metrics at `/metrics`. By default there are none.'),
  metricsHost: setting('POSTERN_METRICS_HOST', listenAddress, '127.0.0.1',
    'The address that the metrics port listens on.'),
});

/** From a key such as `port` to the name that is typed, `PORT`. */
export const settingNameOf = new Map(
  Object.entries(settings.shape).map(([key, schema]) => [
    key,
    settingInfo.get(schema)?.name ?? key,
  ]),
);

export const settingNames = [...settingNameOf.values()];
