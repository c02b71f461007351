// Reads what a client says of itself (RFC 7591), in a registration or in a metadata document.
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import type { GrantType } from '../../../db/entities/oauth.ts';
import {
  clientJwks,
  clientName,
  findUrlSyntaxProblem,
  listOf,
  redirectUrls,
} from '../clients/client-input.ts';
import { clientLimits } from '../clients/client-limits.ts';
import { mayFetchForStranger } from './stranger-url.ts';

/** Client credentials are not among them, since nobody would have consented to such a token. */
const GRANT_TYPES = new Map<string, GrantType>([
  ['authorization_code', 'AUTHORIZATION_CODE'],
  ['refresh_token', 'REFRESH_TOKEN'],
  ['urn:ietf:params:oauth:grant-type:device_code', 'DEVICE_CODE'],
]);

const AUTH_METHODS = {
  none: 'NONE',
  client_secret_basic: 'SECRET',
  client_secret_post: 'SECRET',
  private_key_jwt: 'PRIVATE_KEY_JWT',
} as const;

const authMethodName = z.keyof(z.object(AUTH_METHODS));
const words = listOf(z.string(), 20);

/** The fields that Postern reads. Any other is ignored. */
export const clientMetadata = z.object({
  redirect_uris: z.array(z.string()).nullish(),
  post_logout_redirect_uris: z.array(z.string()).nullish(),
  grant_types: words.nullish(),
  response_types: words.nullish(),
  token_endpoint_auth_method: authMethodName.nullish(),
  application_type: z.enum(['web', 'native']).nullish(),
  client_name: z.string().nullish(),
  client_uri: z.string().nullish(),
  tos_uri: z.string().nullish(),
  policy_uri: z.string().nullish(),
  scope: z.string().nullish(),
  jwks: z.unknown().optional(),
  jwks_uri: z.string().nullish(),
  require_pushed_authorization_requests: z.boolean().nullish(),
});

type Given = z.output<typeof clientMetadata>;

export interface Defaults {
  name?: string;
  authMethod: z.output<typeof authMethodName>;
}

export function badMetadata(field: string, problem: string): OAuthError {
  const code = field === 'redirect_uris' ? 'invalid_redirect_uri' : 'invalid_client_metadata';
  return new OAuthError(code, `${field}: ${problem}`.replace(/[^ -~]|["\\]/g, "'"));
}

function parse<Value>(schema: z.ZodType<Value>, value: unknown, field?: string): Value {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;

  const [issue] = error.issues;
  throw badMetadata(field ?? String(issue?.path[0] ?? 'metadata'), issue?.message ?? 'Not valid.');
}

/** The part that Postern and the client have in common. */
function readGrantTypes({ grant_types, response_types }: Given): GrantType[] {
  const listed = grant_types ?? ['authorization_code', 'refresh_token'];
  const common = listed.flatMap((name) => GRANT_TYPES.get(name) ?? []);

  if (common.every((type) => type === 'REFRESH_TOKEN')) {
    throw badMetadata('grant_types', 'Must include authorization_code or the device code grant.');
  }
  if (common.includes('AUTHORIZATION_CODE') && response_types?.includes('code') === false) {
    throw badMetadata('response_types', 'Must include code.');
  }
  return common;
}

/** Many apps on a device leave `application_type` out, and only their redirect URLs tell. */
function isNative({ application_type, redirect_uris }: Given): boolean {
  if (application_type) return application_type === 'native';
  return redirect_uris?.some((url) => !/^https:/i.test(url)) ?? false;
}

function readKeys(call: Call, { jwks, jwks_uri }: Given) {
  if (Boolean(jwks) === Boolean(jwks_uri)) {
    throw badMetadata('jwks', 'private_key_jwt takes either jwks or jwks_uri.');
  }
  if (jwks_uri && !mayFetchForStranger(call, jwks_uri)) {
    throw badMetadata('jwks_uri', 'Must be an https URL on a public host, with no port.');
  }
  return { jwks: jwks ? parse(clientJwks, jwks, 'jwks') : null, jwksUrl: jwks_uri || null };
}

/** A link that could not be shown is left out, since the client works without it. */
function readLink(url: string | null | undefined): string | null {
  return url?.startsWith('https://') && !findUrlSyntaxProblem(url) ? url : null;
}

function readName(given: Given, defaults: Defaults, firstUrl = ''): string {
  if (given.client_name?.trim()) return parse(clientName, given.client_name, 'client_name');

  const name = defaults.name ?? (URL.parse(firstUrl)?.hostname || 'OAuth client');
  return name.slice(-clientLimits.name.max);
}

/** Returns the client's settings, with the fields that are not stored as they were given. */
export function readMetadata(call: Call, input: unknown, defaults: Defaults) {
  const given = parse(clientMetadata, input);
  const grantTypes = readGrantTypes(given);
  const native = isNative(given);

  const urls = redirectUrls({ native, thirdParty: true });
  const readUrls = (field: 'redirect_uris' | 'post_logout_redirect_uris') =>
    parse(urls, given[field] ?? [], field);

  const redirects = readUrls('redirect_uris');
  if (redirects.length === 0 && grantTypes.includes('AUTHORIZATION_CODE')) {
    throw badMetadata('redirect_uris', 'Must list at least one URL.');
  }

  const methodName = given.token_endpoint_auth_method ?? defaults.authMethod;
  const authMethod = AUTH_METHODS[methodName];
  const settings = {
    name: readName(given, defaults, redirects[0]),
    native,
    homepageUrl: readLink(given.client_uri),
    termsUrl: readLink(given.tos_uri),
    privacyUrl: readLink(given.policy_uri),
    redirectUrls: redirects,
    postLogoutRedirectUrls: readUrls('post_logout_redirect_uris'),
    grantTypes,
    requirePushedRequests: given.require_pushed_authorization_requests ?? false,
    authMethod,
    ...(authMethod === 'PRIVATE_KEY_JWT' ? readKeys(call, given) : { jwks: null, jwksUrl: null }),
  };
  return { settings, methodName, scope: given.scope ?? '' };
}

export type Settings = ReturnType<typeof readMetadata>['settings'];

export function namesOfGrantTypes(types: GrantType[]): string[] {
  return [...GRANT_TYPES].filter(([, type]) => types.includes(type)).map(([name]) => name);
}
