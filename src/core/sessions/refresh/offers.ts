// Two browsers with copies of one refresh token may both be offered a successor. Each offered token is
// signed with a tag, and the session remembers which was taken up, so that any other counts as spent.
import type { Session } from '../../../db/entities/session.ts';
import { addSeconds, MINUTE, unixSeconds } from '../../../platform/clock.ts';
import { invalidToken } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';
import { endForReuse } from './refresh-session.ts';
import { type RefreshToken, writeSuccessor } from './refresh-token.ts';

export interface Offer {
  token: string;
  tag: string;
}

/** What a browser has of its session. */
export interface HeldTokens {
  /** Its latest refresh token. */
  token: RefreshToken;
  /** All that it has of that generation, since parallel requests may each have brought one. */
  ofGeneration: RefreshToken[];
  /** Its latest access token, which may have expired. */
  access?: { token: string; issuedAt: number };
}

const TAG_LENGTH = 12;
/** Tells a tag from the hash of an Idempotency-Key, which is stored in the same column. */
const TAKEN_UP = 'offer:';

/** A request may wait this long between leaving the browser and being renewed, as in a cold start. */
const IN_FLIGHT_SECONDS = 60;
/** Meanwhile the browser may take up a successor, and its own client may refresh that. */
const IN_FLIGHT_GENERATIONS = 2;

/**
 * A browser's parallel requests share a tag, so that they do not each leave a cookie. A copy of its
 * cookies can share it once, by asking in the same minute. That rotation gives each an access token of
 * its own, so their next tags differ.
 */
export function offerSuccessor({ secrets, clock }: Call, held: HeldTokens): Offer {
  const { token, access } = held;
  const minute = Math.floor(unixSeconds(clock.now()) / MINUTE);
  const origin = `${token.family}:${token.generation}:${minute}:${access?.token ?? ''}`;

  const tag = secrets.keyedHash('offer', origin).slice(0, TAG_LENGTH);
  return { token: writeSuccessor(secrets, token, tag), tag };
}

/** What a session keeps of the offer by which it was rotated. */
export const markOf = (tag: string | undefined): string | null => (tag ? TAKEN_UP + tag : null);

const cameByOffer = (session: Session) => !!session.rotationKeyHash?.startsWith(TAKEN_UP);

/** Whether the browser has had no access token since an offer was taken up, perhaps by a copy of it. */
export function lacksOwnAccess(session: Session, { access }: HeldTokens): boolean {
  return cameByOffer(session) && (access?.issuedAt ?? 0) < unixSeconds(session.lastUsedAt);
}

export function standingOf(session: Session, held: HeldTokens): 'next' | 'current' | 'spent' {
  const { generation } = held.token;
  if (generation !== session.generation) return generation > session.generation ? 'next' : 'spent';

  const mark = cameByOffer(session) ? session.rotationKeyHash : null;
  return held.ofGeneration.some(({ offerTag }) => markOf(offerTag) === mark) ? 'current' : 'spent';
}

/**
 * A spent token shows that two parties have the family, and ends the session, unless its request may
 * have been on its way during the rotation.
 */
export async function checkInFlight(
  call: Call,
  session: Session,
  spent: RefreshToken,
): Promise<void> {
  const { refreshGrace } = call.config;
  const behind = session.generation - spent.generation;

  const graceEnd = addSeconds(session.lastUsedAt, Math.max(refreshGrace, IN_FLIGHT_SECONDS));
  if (refreshGrace > 0 && call.clock.now() <= graceEnd && behind <= IN_FLIGHT_GENERATIONS) return;

  // The browser's client may have lost the answer to its refresh. Only it has the key to ask again.
  const hadKey = session.rotationKeyHash !== null && !cameByOffer(session);
  if (behind <= 1 && hadKey) throw invalidToken('session');
  await endForReuse(call, session.id);
}
