import { OAuthError } from '../../../../core/oauth/oauth-error.ts';

/** The parameters that Postern reads, with the most characters of each. It ignores all others. */
const parameterLengths = {
  client_id: 2048,
  redirect_uri: 2048,
  response_type: 100,
  response_mode: 100,
  scope: 4096,
  resource: 2048,
  state: 4096,
  nonce: 512,
  code_challenge: 128,
  code_challenge_method: 100,
  prompt: 100,
  max_age: 15,
  acr_values: 1024,
  login_hint: 1024,
  id_token_hint: 8192,
  ui_locales: 256,
  organization: 255,
  request_uri: 2048,
  request: 8192,
  registration: 8192,
};

export const authorizeLimits = {
  queryBytes: {
    max: 8192,
    of: 'Bytes in the parameters of a request to `/oauth/authorize` or `/oauth/par`',
  },
  stateLength: { max: parameterLengths.state, of: 'Characters in its `state`' },
  nonceLength: { max: parameterLengths.nonce, of: 'Characters in its `nonce`' },
};

type ParameterName = keyof typeof parameterLengths;

/** A query or a form as it was parsed, in which a repeated parameter is a list. */
export type Parameters = Record<string, unknown>;

function problemWith(name: ParameterName, value: unknown): string | undefined {
  if (typeof value !== 'string') return 'must be given once';
  if (/\p{Cc}/u.test(value)) return 'must hold no control characters';

  const max = parameterLengths[name];
  return value.length > max ? `must have at most ${max} characters` : undefined;
}

/** A parameter without a value counts as left out (RFC 6749, section 3.1). */
export function readParameter(parameters: Parameters, name: ParameterName): string | undefined {
  const value = parameters[name] ?? '';

  const problem = problemWith(name, value);
  if (problem) throw new OAuthError('invalid_request', `${name} ${problem}.`);
  return String(value) || undefined;
}

/** For answering a faulty request as nearly as it asked. */
export function readIfSound(parameters: Parameters, name: ParameterName): string | undefined {
  const value = parameters[name] ?? '';
  return problemWith(name, value) ? undefined : readParameter(parameters, name);
}

export function readList(parameters: Parameters, name: ParameterName): string[] {
  return readParameter(parameters, name)?.split(' ').filter(Boolean) ?? [];
}

/** The parameters that Postern reads, as a query. A repeated one stays repeated. */
export function knownQueryOf(parameters: Parameters): URLSearchParams {
  return new URLSearchParams(
    Object.keys(parameterLengths).flatMap((name) =>
      [parameters[name] ?? []].flat().map((value): [string, string] => [name, String(value)]),
    ),
  );
}

export function checkSize(parameters: Parameters): void {
  if (String(knownQueryOf(parameters)).length > authorizeLimits.queryBytes.max) throw tooLarge();
}

export function tooLarge(): OAuthError {
  const { max } = authorizeLimits.queryBytes;
  return new OAuthError('invalid_request', `The request must have at most ${max} bytes.`);
}
