import type { z } from 'zod';
import { modeOf } from './mode.ts';
import { fault, type Problem, warning } from './problem.ts';
import { settingInfo, settingNameOf, settings } from './settings.ts';
import { hasUnescapedCredentials } from './values/url-credentials.ts';

export type Settings = z.output<typeof settings>;
export type Environment = Record<string, string | undefined>;

const REQUIRED_IN_PRODUCTION = ['POSTERN_SECRET_KEY', 'POSTERN_PUBLIC_URL', 'SMTP_URL'];
const REQUIRED_WITH_TWILIO = ['TWILIO_AUTH_TOKEN', 'TWILIO_FROM', 'POSTERN_SMS_COUNTRIES'];
const URLS_WITH_PASSWORDS = ['DATABASE_URL', 'REDIS_URL', 'SMTP_URL'];

/** A setting's name, with the place where it was set if that is known. */
type Label = (name: string) => string;

function findMissing(environment: Environment, label: Label): Problem[] {
  const isSet = (name: string): boolean => /[^\s,;[\]"']/.test(environment[name] ?? '');
  const requiredWith = (cause: string, names: string[]): Problem[] =>
    names
      .filter((name) => isSet(cause) && !isSet(name))
      .map((name) => fault(name, `${name} is required with ${cause}.`, 'Set what is missing.'));

  const isProduction = modeOf(environment.NODE_ENV) === 'production';
  const fix = `Set what is missing, or change ${label('NODE_ENV')} to development.`;
  return [
    ...REQUIRED_IN_PRODUCTION.filter((name) => isProduction && !isSet(name)).map((name) =>
      fault(name, `${name} is required in production.`, fix),
    ),
    ...requiredWith('TWILIO_ACCOUNT_SID', REQUIRED_WITH_TWILIO),
    ...requiredWith('TURNSTILE_SITE_KEY', ['TURNSTILE_SECRET_KEY']),
    ...requiredWith('POSTERN_COUNTRY_HEADER', ['POSTERN_TRUSTED_PROXIES']),
  ];
}

function findUnknownMode(environment: Environment, label: Label): Problem[] {
  if (modeOf(environment.NODE_ENV?.trim() || undefined) !== 'unknown') return [];

  const lacking = REQUIRED_IN_PRODUCTION.filter((name) => !environment[name]?.trim());
  const lack = lacking.length > 0 ? `, though it lacks ${lacking.join(', ')}` : '';
  const mail = lacking.includes('SMTP_URL') ? ' Mail is neither sent nor printed.' : '';
  return [
    warning(
      'NODE_ENV',
      `${label('NODE_ENV')} is neither production nor development, so Postern runs as in production, with no inbox page${lack}.${mail}`,
      'Set it to production or development.',
    ),
  ];
}

function findUnescapedUrls(environment: Environment, label: Label): Problem[] {
  return URLS_WITH_PASSWORDS.filter((name) =>
    hasUnescapedCredentials(environment[name]?.trim() ?? ''),
  ).map((name) =>
    fault(
      name,
      `${label(name)} has a /, ? or # in its user name or password, where it would end the host's name.`,
      'Percent-encode it: write / as %2F, ? as %3F, # as %23, @ as %40 and % as %25.',
    ),
  );
}

/** Each setting's text or default, under its key in `Settings`. */
export function textsOf(environment: Environment): Environment {
  const texts = Object.entries(settings.shape).map(([key, schema]) => {
    const { name = key, fallback } = settingInfo.get(schema) ?? {};
    return [key, environment[name]?.trim() || fallback];
  });
  return Object.fromEntries(texts);
}

/** Validates the settings and finds every problem. With a fault, there are no `settings`. */
export function parseSettings(
  environment: Environment,
  label: Label = String,
): { settings?: Settings; problems: Problem[] } {
  const { data, error } = settings.safeParse(textsOf(environment));
  const unescaped = findUnescapedUrls(environment, label);
  const invalid = (error?.issues ?? [])
    .map(({ path, message }) => {
      const name = settingNameOf.get(String(path[0])) ?? '';
      const sentence = `${label(name)} ${message.replace(/\.$/, '')}.`;
      return fault(name, sentence, 'Correct the value.');
    })
    // Whatever else is said of a URL that was split in the wrong place would mislead.
    .filter(({ name }) => !unescaped.some((problem) => problem.name === name));

  const faults = [...unescaped, ...invalid, ...findMissing(environment, label)];
  return {
    settings: faults.length === 0 ? data : undefined,
    problems: [...faults, ...findUnknownMode(environment, label)],
  };
}
