import { errorTexts } from '../../platform/errors/error-texts.ts';
import { PosternError } from '../../platform/errors/errors.ts';
import type { Actor } from '../call/actor.ts';
import type { Call } from '../call/call.ts';
import { findSession } from '../sessions/read-sessions.ts';
import { ADMIN_KEY_PREFIX, authenticateAdminKey } from './authenticate-admin-key.ts';
import {
  API_KEY_METHOD,
  API_KEY_PREFIX,
  authenticateApiKey,
  authenticateExchangedKey,
} from './authenticate-api-key.ts';
import { authenticateServiceKey, SERVICE_KEY_PREFIX } from './authenticate-service-key.ts';
import { verifyToken } from './verify-token.ts';

/** The refusal of a token that is good in every way, except that its session is over. */
export class SessionEnded extends PosternError {
  readonly sessionId: string;

  constructor(sessionId: string) {
    super('UNAUTHENTICATED', errorTexts.sessionEnded());
    this.sessionId = sessionId;
  }
}

/** Turns a credential into an actor, or throws UNAUTHENTICATED or TOKEN_EXPIRED. */
export async function authenticate(call: Call, token: string): Promise<Actor> {
  if (token.startsWith(ADMIN_KEY_PREFIX)) return authenticateAdminKey(call, token);
  if (token.startsWith(API_KEY_PREFIX)) return authenticateApiKey(call, token);
  if (token.startsWith(SERVICE_KEY_PREFIX)) return authenticateServiceKey(call, token);

  const { sid, amr } = await verifyToken(call, token);
  if (amr[0] === API_KEY_METHOD) return authenticateExchangedKey(call, sid);

  const actor = await findSession(call, sid);
  if (!actor) throw new SessionEnded(sid);
  return actor;
}
