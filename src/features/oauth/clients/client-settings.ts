import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import {
  calledUrl,
  clientJwks,
  clientName,
  findUrlSyntaxProblem,
  listOf,
  redirectUrls,
  scopeName,
} from './client-input.ts';
import { clientLimits } from './client-limits.ts';

export const GRANT_TYPES = [
  'AUTHORIZATION_CODE',
  'REFRESH_TOKEN',
  'CLIENT_CREDENTIALS',
  'DEVICE_CODE',
] as const;

const pageUrl = z.string().superRefine((text, context) => {
  const problem = findUrlSyntaxProblem(text);
  if (problem) context.addIssue(problem);
  else if (!/^https?:/i.test(text)) context.addIssue('Must begin with https:// or http://.');
});

/** For a setting that cannot be empty, null means the same as leaving it out. */
const unlessNull = <Value>(schema: z.ZodType<Value>) =>
  schema.nullish().transform((value) => value ?? undefined);

/** What an operator may set. The rules that span several settings are in `checkSettings`. */
function settingsInput(call: Call) {
  const urls = listOf(z.string(), clientLimits.urls.max);

  return z.object({
    name: unlessNull(clientName),
    thirdParty: unlessNull(z.boolean()),
    native: unlessNull(z.boolean()),
    homepageUrl: pageUrl.nullish(),
    termsUrl: pageUrl.nullish(),
    privacyUrl: pageUrl.nullish(),

    redirectUrls: unlessNull(urls),
    postLogoutRedirectUrls: unlessNull(urls),
    backchannelLogoutUrl: calledUrl(call).nullish(),
    grantTypes: unlessNull(listOf(z.enum(GRANT_TYPES), 2 * GRANT_TYPES.length)),
    requirePushedRequests: unlessNull(z.boolean()),
    scopes: listOf(scopeName, clientLimits.scopes.max).nullish(),
    defaultResource: z.string().max(clientLimits.resourceUrl.max).nullish(),

    authMethod: unlessNull(z.enum(['SECRET', 'PRIVATE_KEY_JWT', 'NONE'])),
    jwks: clientJwks.nullish(),
    jwksUrl: calledUrl(call).nullish(),
  });
}

export type Settings = Pick<Client, keyof z.output<ReturnType<typeof settingsInput>>>;

/** Returns the settings that `input` gives. New keys replace those of the other kind. */
export function parseSettings(call: Call, input: unknown): Partial<Settings> {
  const parsed = parseInput(settingsInput(call), input);
  const given = Object.entries(parsed).filter(([, value]) => value !== undefined);
  const hasKeys = Boolean(parsed.jwks || parsed.jwksUrl);

  return {
    ...((hasKeys || parsed.authMethod === 'SECRET' || parsed.authMethod === 'NONE') && {
      jwks: null,
      jwksUrl: null,
    }),
    ...Object.fromEntries(given),
  };
}

function findConflicts(client: Settings): Record<string, string | false> {
  const has = (type: (typeof GRANT_TYPES)[number]) => client.grantTypes.includes(type);
  const keySources = [client.jwks, client.jwksUrl].filter(Boolean).length;
  const usesKeys = client.authMethod === 'PRIVATE_KEY_JWT';
  const signsPeopleIn = has('AUTHORIZATION_CODE') || has('DEVICE_CODE');

  return {
    redirectUrls:
      has('AUTHORIZATION_CODE') &&
      client.redirectUrls.length === 0 &&
      'Give at least one, or choose grant types without AUTHORIZATION_CODE.',
    grantTypes:
      (client.grantTypes.length === 0 && 'Must hold a grant type.') ||
      (has('REFRESH_TOKEN') &&
        !signsPeopleIn &&
        'REFRESH_TOKEN needs AUTHORIZATION_CODE or DEVICE_CODE.') ||
      (has('CLIENT_CREDENTIALS') &&
        client.authMethod === 'NONE' &&
        'CLIENT_CREDENTIALS needs a client that has a secret or keys.'),
    jwks:
      (usesKeys && keySources !== 1 && 'PRIVATE_KEY_JWT needs one of jwks and jwksUrl.') ||
      (!usesKeys && keySources > 0 && 'Keys need the authMethod PRIVATE_KEY_JWT.'),
  };
}

/** Refuses settings that do not fit together, such as a third party with a plain http URL. */
export function checkSettings(client: Settings): void {
  const urls = redirectUrls(client);
  const whole = z
    .object({ redirectUrls: urls, postLogoutRedirectUrls: urls })
    .superRefine((_, context) => {
      for (const [field, message] of Object.entries(findConflicts(client))) {
        if (message) context.addIssue({ code: 'custom', path: [field], message });
      }
    });
  parseInput(whole, client);
}
