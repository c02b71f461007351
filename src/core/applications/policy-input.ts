import { z } from 'zod';
import { DAY, MINUTE } from '../../platform/clock.ts';
import { MAX_ACCESS_TOKEN_TTL } from '../../platform/config/settings.ts';
import { origin } from '../../platform/config/value-types.ts';
import { type Policy, signInMethods, signUpModes } from './policy.ts';
import { redirectUrl } from './redirect-url.ts';

const MAX_LIST_LENGTH = 100;
const MAX_URL_LENGTH = 2048;
const MAX_SESSION_TTL = 400 * DAY;
const LOOPBACK_HOST = /^(.+\.)?localhost$|^127\.0\.0\.1$|^\[::1\]$/;

function between(min: number, max: number) {
  const message = `Must be a whole number from ${min} to ${max}.`;
  return z.int(message).min(min, message).max(max, message).nullish();
}

function oneOf<const Values extends readonly string[]>(values: Values) {
  return z.enum(values, `Must be one of ${values.join(', ')}.`);
}

function setOf<Item>(item: z.ZodType<Item>) {
  return z
    .array(item, 'Must be a list.')
    .max(MAX_LIST_LENGTH, `Must have at most ${MAX_LIST_LENGTH} items.`)
    .transform((items) => [...new Set(items)]);
}

/** Mailed links carry secrets, so plain HTTP is only for a developer's own machine. */
function isWebPage(text: string): boolean {
  const url = URL.parse(text);
  if (!url || url.username || url.password || /[\s\p{Cc}*]/u.test(text)) return false;
  return (
    url.protocol === 'https:' || (url.protocol === 'http:' && LOOPBACK_HOST.test(url.hostname))
  );
}

const webPage = z
  .string()
  .max(MAX_URL_LENGTH, `Must be at most ${MAX_URL_LENGTH} characters.`)
  .refine(isWebPage, 'Must be an https:// URL, or http:// on localhost, with no password.')
  .nullish();

const flag = z.boolean('Must be true or false.').nullish();
const sessionTtl = between(MINUTE, MAX_SESSION_TTL);

type CheckOfEach<Stored> = Record<keyof Stored, z.ZodType>;

/** A change of policy. A key that is left out stays as it is, and null restores its default. */
export const policyInput = z.strictObject({
  methods: setOf(oneOf(signInMethods))
    .refine((methods) => methods.length > 0, 'Must have at least one method.')
    .nullish(),
  origins: setOf(z.string().max(MAX_URL_LENGTH).pipe(origin)).nullish(),
  redirectUrls: setOf(redirectUrl).nullish(),

  audience: z
    .string()
    .regex(/^[!-~]{1,255}$/, 'Must be 1 to 255 ASCII characters, with no spaces.')
    .nullish(),
  accessTokenTtl: between(10, MAX_ACCESS_TOKEN_TTL),
  sessionIdleTtl: sessionTtl,
  sessionMaxTtl: sessionTtl,
  rememberedSessionIdleTtl: sessionTtl,
  rememberedSessionMaxTtl: sessionTtl,

  signUpMode: oneOf(signUpModes).nullish(),
  passwordlessSignUp: flag,
  userLimit: between(1, 1_000_000_000),
  requireVerifiedEmail: flag,
  requireMfa: flag,

  passwordRules: z
    .strictObject({
      minLength: between(8, 128),
      requireLowercase: flag,
      requireUppercase: flag,
      requireDigit: flag,
      requireSymbol: flag,
      refuseBreached: flag,
    } satisfies CheckOfEach<Policy['passwordRules']>)
    .nullish(),

  logoUrl: webPage,
  signInUrl: webPage,
  linkPages: z
    .strictObject({
      verifyEmail: webPage,
      resetPassword: webPage,
      confirmEmailChange: webPage,
      magicLink: webPage,
      invitation: webPage,
    } satisfies CheckOfEach<Policy['linkPages']>)
    .nullish(),
} satisfies CheckOfEach<Policy>);

type Keys = Record<string, unknown>;

function isGroup(value: unknown): value is Keys {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The stored policy after a change, in the manner of a JSON merge patch (RFC 7396). */
export function changePolicy(stored: unknown, change: Keys): Keys {
  const changed = isGroup(stored) ? { ...stored } : {};

  for (const [key, value] of Object.entries(change)) {
    if (value === null) delete changed[key];
    else if (isGroup(value)) changed[key] = changePolicy(changed[key], value);
    else if (value !== undefined) changed[key] = value;
  }
  return changed;
}
