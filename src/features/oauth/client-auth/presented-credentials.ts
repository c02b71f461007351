import { unescape as percentDecode } from 'node:querystring';
import { decodeJwt } from 'jose';
import { z } from 'zod';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';

const ASSERTION_TYPE = 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer';

export const credentialParameters = z.object({
  client_id: z.string().optional().describe('Needed unless Basic or an assertion names it.'),
  client_secret: z.string().optional().describe('For `client_secret_post`.'),
  client_assertion_type: z.string().optional().describe(`\`${ASSERTION_TYPE}\``),
  client_assertion: z.string().optional().describe('For `private_key_jwt`.'),
});

type CredentialParameters = z.output<typeof credentialParameters>;

/** What a request shows of its client. None of it has been checked. */
export type PresentedCredentials = { clientId: string } & (
  | { method: 'SECRET'; secret: string }
  | { method: 'PRIVATE_KEY_JWT'; assertion: string }
  | { method: 'NONE' }
);

/**
 * RFC 6749 has a client form-encode both parts, and many do not. Decoding suits both kinds, since no
 * secret holds a `%` or a `+`. An id that is a URL has colons, so the secret follows the last one.
 */
function fromBasic(authorization: string): PresentedCredentials {
  const [, encoded = ''] = /^basic +([\w+/-]+={0,2})$/i.exec(authorization) ?? [];
  const [, id, secret] =
    /^([ -~]+):([ -~]*)$/.exec(Buffer.from(encoded, 'base64').toString()) ?? [];
  if (!id) {
    throw new OAuthError('invalid_request', 'The Authorization header must be Basic credentials.');
  }

  const clientId = id.includes('://') ? id : percentDecode(id);
  // Some libraries send the id of a public client this way, with nothing after the colon.
  if (!secret) return { clientId, method: 'NONE' };
  return { clientId, method: 'SECRET', secret: percentDecode(secret) };
}

function subjectOf(assertion: string): unknown {
  try {
    return decodeJwt(assertion).sub;
  } catch {
    throw new OAuthError('invalid_request', 'client_assertion must be a signed JWT.');
  }
}

function fromAssertion(assertion: string, type: string | undefined): PresentedCredentials {
  if (type !== ASSERTION_TYPE) {
    throw new OAuthError('invalid_request', `client_assertion_type must be ${ASSERTION_TYPE}.`);
  }

  const clientId = subjectOf(assertion);
  if (typeof clientId !== 'string') {
    throw new OAuthError('invalid_client', 'The sub of the assertion must be the client_id.');
  }
  return { clientId, method: 'PRIVATE_KEY_JWT', assertion };
}

function fromForm({ client_id: clientId, ...form }: CredentialParameters): PresentedCredentials {
  if (form.client_assertion)
    return fromAssertion(form.client_assertion, form.client_assertion_type);
  if (!clientId) throw new OAuthError('invalid_client', 'The request names no client.');

  const secret = form.client_secret;
  return secret ? { clientId, method: 'SECRET', secret } : { clientId, method: 'NONE' };
}

export function readCredentials(
  form: CredentialParameters,
  authorization: string | undefined,
): PresentedCredentials {
  if ([authorization, form.client_secret, form.client_assertion].filter(Boolean).length > 1) {
    throw new OAuthError('invalid_request', 'A client must authenticate in one way only.');
  }

  const presented = authorization ? fromBasic(authorization) : fromForm(form);
  if (form.client_id && form.client_id !== presented.clientId) {
    throw new OAuthError('invalid_request', 'client_id names another client than the credentials.');
  }
  if (/\p{Cc}/u.test(presented.clientId)) {
    throw new OAuthError('invalid_request', 'client_id must hold no control characters.');
  }
  return presented;
}
