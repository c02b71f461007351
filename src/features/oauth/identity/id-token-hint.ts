import { compactVerify, decodeJwt, decodeProtectedHeader } from 'jose';
import { z } from 'zod';
import type { Runtime } from '../../../db/runtime.ts';
import { ID_TOKEN_ALGORITHM } from '../../../platform/keys/key-schedule.ts';
import { ID_TOKEN_TYPE } from './sign-for-client.ts';

/** What an earlier ID token says. Whoever sends it need not be that user, nor that client. */
export interface IdTokenHint {
  userId: string;
  /** The grant, which may have ended. */
  sessionId: string;
  /** The `client_id` of the client that the token was issued to. */
  clientId: string;
}

const hintClaims = z.object({ iss: z.string(), aud: z.string(), sub: z.guid(), sid: z.guid() });

function decode(token: string) {
  try {
    return { ...decodeProtectedHeader(token), claims: hintClaims.parse(decodeJwt(token)) };
  } catch {
    return null;
  }
}

/**
 * Reads an `id_token_hint`, or returns null if it is no ID token of Postern's. A client keeps its ID
 * token for as long as its own session lasts, so the token and its key may both have expired.
 */
export async function readIdTokenHint(
  { config, keyRing }: Runtime,
  token: string,
): Promise<IdTokenHint | null> {
  const decoded = decode(token);
  if (decoded?.typ !== ID_TOKEN_TYPE || decoded.claims.iss !== config.publicUrl) return null;

  const key = await keyRing.findIdTokenKey(decoded.kid ?? '');
  const options = { algorithms: [ID_TOKEN_ALGORITHM] };
  if (!key || !(await compactVerify(token, key, options).catch(() => false))) return null;

  const { sub, sid, aud } = decoded.claims;
  return { userId: sub, sessionId: sid, clientId: aud };
}
