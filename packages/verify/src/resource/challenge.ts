import type { VerifyError } from '../errors.ts';
import type { Description } from './metadata.ts';

/** The `acr` that Postern gives a sign-in with two factors. */
const ACR_MFA = 'urn:postern:acr:mfa';

type Parameters = Record<string, string | undefined>;

/** RFC 6750 allows only printable ASCII, without a double quote or a backslash. */
const printable = (text: string) => text.replaceAll('"', "'").replace(/[^ -~]|\\/g, ' ');

function respond(status: number, { metadataUrl }: Description, parameters: Parameters): Response {
  const pairs = Object.entries({ ...parameters, resource_metadata: metadataUrl }).flatMap(
    ([name, value]) => (value ? `${name}="${printable(value)}"` : []),
  );
  const headers = {
    'www-authenticate': `Bearer ${pairs.join(', ')}`,
    'access-control-expose-headers': 'WWW-Authenticate',
    'cache-control': 'no-store',
  };

  const { error, error_description } = parameters;
  return error
    ? Response.json({ error, error_description }, { status, headers })
    : new Response(null, { status, headers });
}

function firstScopes({ metadata }: Description, required: string[] = []): string {
  return [...new Set([...(metadata.scopes_supported ?? []), ...required])].join(' ');
}

/** A request with no token is told where to get one, and gets no error code (RFC 6750, 3.1). */
export function askForToken(resource: Description, scopes: string[]): Response {
  return respond(401, resource, { scope: firstScopes(resource, scopes) });
}

/** Tells an OAuth client what would get it past this error. */
export function challengeFor(resource: Description, error: VerifyError): Response {
  const { code, status, message: error_description } = error;
  const { scopes, maxAge, mfa } = error.requirement;

  if (code === 'UNAVAILABLE') {
    const body = { error: 'temporarily_unavailable', error_description };
    return Response.json(body, { status, headers: { 'retry-after': '1' } });
  }
  if (code === 'FORBIDDEN') {
    // With no scope to ask for, a challenge would send the person through consent in vain.
    if (!scopes) return Response.json({ error: 'access_denied', error_description }, { status });

    const scope = scopes.join(' ');
    return respond(status, resource, { error: 'insufficient_scope', error_description, scope });
  }
  if (code === 'STEP_UP_REQUIRED') {
    return respond(status, resource, {
      error: 'insufficient_user_authentication',
      error_description,
      acr_values: mfa ? ACR_MFA : undefined,
      max_age: maxAge === undefined ? undefined : String(Math.floor(maxAge)),
      scope: scopes?.join(' '),
    });
  }

  const scope = firstScopes(resource, scopes);
  return respond(status, resource, { error: 'invalid_token', error_description, scope });
}
