import type { NewEvent } from '../../../core/events/record-event.ts';
import { type Client, countedIdOf } from '../../../core/oauth/clients.ts';
import type { OAuthErrorCode } from '../../../core/oauth/oauth-error.ts';

/** It names no user, since any link could then write into their history. */
export function refusalEvent(error: OAuthErrorCode | 'rate_limited', client?: Client): NewEvent {
  return { type: 'authorization.refused', data: { clientId: countedIdOf(client), error } };
}
