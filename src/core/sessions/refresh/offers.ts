// Two browsers with copies of one refresh token are offered the same successor. Each offer has a tag,
// and the session remembers which was taken up, so that the holder of the other stands out.
import type { Session } from '../../../db/entities/session.ts';
import { addSeconds, MINUTE, unixSeconds } from '../../../platform/clock.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';
import { endForReuse } from './refresh-session.ts';
import { type RefreshToken, writeRefreshToken } from './refresh-token.ts';

export interface Offer {
  token: string;
  tag: string;
}

const TAG_LENGTH = 12;
/** Tells a tag from the hash of an Idempotency-Key, which is stored in the same column. */
const TAKEN_UP = 'offer:';

/** A request may wait this long between leaving the browser and being renewed, as in a cold start. */
const IN_FLIGHT_SECONDS = 60;
/** Meanwhile the browser may take up a successor, and its own client may refresh that. */
const IN_FLIGHT_GENERATIONS = 2;

/** The offers of one minute share a tag, so that parallel requests do not each leave a cookie. */
export function offerSuccessor({ secrets, clock }: Call, current: RefreshToken): Offer {
  const token = writeRefreshToken(secrets, { ...current, generation: current.generation + 1 });
  const minute = Math.floor(unixSeconds(clock.now()) / MINUTE);
  return { token, tag: secrets.keyedHash('offer', `${token}:${minute}`).slice(0, TAG_LENGTH) };
}

export const takenUpMark = (tag: string): string => TAKEN_UP + hashToken(tag);

/**
 * Throws if the token is spent, or is from another offer than the one that was taken up. Either shows
 * that two parties have the family, unless the request was on its way during the rotation.
 */
export async function checkSoleHolder(
  call: Call,
  session: Session,
  token: RefreshToken,
  tags: string[],
): Promise<void> {
  const { refreshGrace } = call.config;
  const mark = session.rotationKeyHash ?? '';
  const cameByOffer = mark.startsWith(TAKEN_UP);
  const behind = session.generation - token.generation;

  if (behind < 0) return;
  if (behind === 0 && (!cameByOffer || tags.map(takenUpMark).includes(mark))) return;

  const graceEnd = addSeconds(session.lastUsedAt, Math.max(refreshGrace, IN_FLIGHT_SECONDS));
  if (refreshGrace > 0 && call.clock.now() <= graceEnd && behind <= IN_FLIGHT_GENERATIONS) return;

  // The browser's client may have lost the answer to its refresh. Only it has the key to ask again.
  if (behind === 1 && mark && !cameByOffer) throw invalidToken('session');
  await endForReuse(call, session.id);
}
