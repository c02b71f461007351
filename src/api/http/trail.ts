import { readRefreshToken } from '../../core/sessions/refresh/refresh-token.ts';
import type { Runtime } from '../../db/runtime.ts';
import type { StoredAnswer } from '../../features/retries/stored-answers.ts';

/**
 * Records a mutation's side effects, such as cookies and sessions, so that a retry can be replayed
 * safely. Only a mutation with an Idempotency-Key has a trail.
 */
export interface Trail
  extends Pick<StoredAnswer, 'cookiesRead' | 'cookiesSet' | 'sessions' | 'exchangedKeys'> {
  /** The number of root mutation fields that have started. */
  mutations: number;
  /** Whether any commit was sent to the database, even if it then failed or got no response. */
  committed: boolean;
}

export function newTrail(): Trail {
  return {
    cookiesRead: {},
    cookiesSet: [],
    sessions: [],
    exchangedKeys: [],
    mutations: 0,
    committed: false,
  };
}

export function noteRefreshToken({ secrets }: Runtime, trail: Trail, refreshToken: string): void {
  const token = readRefreshToken(secrets, refreshToken);
  if (token) trail.sessions.push({ id: token.sessionId, generation: token.generation });
}
