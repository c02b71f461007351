import { z } from 'zod';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { spellingsOf } from '../../../core/oauth/resources.ts';

const optional = (description: string) => z.string().optional().describe(description);

export const tokenRequest = z.object({
  grant_type: z.string(),
  code: optional('For `authorization_code`.'),
  code_verifier: optional('If the authorization request had a `code_challenge`.'),
  redirect_uri: optional('If the authorization request had one.'),
  refresh_token: optional('For `refresh_token`.'),
  device_code: optional('For the device flow.'),
  scope: optional('For `refresh_token` and `client_credentials`. By default all that is granted.'),
  resource: optional('The URL of the API that the token is for.'),
});

export type TokenRequest = z.output<typeof tokenRequest>;

export function requireParameter(request: TokenRequest, name: keyof TokenRequest): string {
  const value = request[name];
  if (value === undefined) throw new OAuthError('invalid_request', `${name} is required.`);
  return value;
}

/** A grant is for one audience. A request may name that one again, and no other. */
export function checkResource({ resource }: TokenRequest, audience: string): void {
  if (resource === undefined || [resource, ...spellingsOf(resource)].includes(audience)) return;
  throw new OAuthError('invalid_target', 'The grant is not for this resource.');
}
