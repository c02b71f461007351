import { readRefreshToken } from '../../core/sessions/refresh/refresh-token.ts';
import type { Runtime } from '../../db/runtime.ts';
import type { StoredAnswer } from '../../features/retries/stored-answers.ts';

/** What a run did beside its result. Only a mutation with an Idempotency-Key leaves one. */
export interface Trail
  extends Pick<StoredAnswer, 'cookiesRead' | 'cookiesSet' | 'sessions' | 'exchangedKeys'> {
  /** Root fields that were begun. */
  mutations: number;
  /** Whether any commit was sent to the database, whatever came back. */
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
