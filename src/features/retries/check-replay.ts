import type { Call } from '../../core/call/call.ts';
import {
  authenticateExchangedKey,
  currentAuthority,
} from '../../core/credentials/authenticate-api-key.ts';
import { findSession } from '../../core/sessions/read-sessions.ts';
import { Session } from '../../db/entities/session.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden, unauthenticated } from '../../platform/errors/errors.ts';
import { unpackRights } from './pack-rights.ts';
import { readRights } from './read-rights.ts';
import type { StoredAnswer } from './stored-answers.ts';
import { answerGone } from './take-key.ts';

function checkStillHeld(before: string[], now: string[]): void {
  const held = new Set(now);
  if (before.every((right) => held.has(right))) return;

  throw forbidden('ACCESS_LOST', errorTexts.accessLost());
}

/**
 * Refuses to replay a stored answer if its tokens are no longer valid, or if the caller has lost
 * any permission since it was stored.
 */
export async function checkReplay(call: Call, answer: StoredAnswer): Promise<void> {
  for (const { id, generation } of answer.sessions) {
    if (!(await findSession(call, id))) throw unauthenticated(errorTexts.sessionEnded());

    if (generation !== null && (await call.db.em.count(Session, { id, generation })) === 0) {
      throw answerGone('the refresh token that it gave has been used');
    }
  }

  for (const { id, scopes } of answer.exchangedKeys) {
    const { permissions } = await currentAuthority(call, await authenticateExchangedKey(call, id));
    checkStillHeld(scopes, permissions);
  }

  const { authority: caller } = answer;
  if (caller) checkStillHeld(unpackRights(caller.grants), await readRights(call, caller.userId));
}
