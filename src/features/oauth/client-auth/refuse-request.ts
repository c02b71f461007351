import { type Call, limitByIp } from '../../../core/call/call.ts';
import type { NewEvent } from '../../../core/events/record-event.ts';
import { recordIfLimited, recordRefusal } from '../../../core/events/record-refusal.ts';
import { countedIdOf } from '../../../core/oauth/clients.ts';
import type { Endpoint } from '../../../core/oauth/endpoints.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';

/** A device that is told to keep waiting has been refused nothing. */
function isRefusal(error: unknown): error is OAuthError {
  return error instanceof OAuthError && error.code !== 'authorization_pending';
}

/** Records `error` if it is a refusal, and throws it whether or not that succeeds. */
export async function refuse(call: Call, endpoint: Endpoint, error: unknown): Promise<never> {
  const eventFor = (cause: string): NewEvent => ({
    type: 'oauth_client.request_refused',
    data: { endpoint, cause, clientId: countedIdOf(call.client) },
  });
  if (!isRefusal(error)) return recordIfLimited(call, error, eventFor('rate_limited'));

  await recordRefusal(call, eventFor(error.code)).catch((err: unknown) =>
    call.log.warn({ err }, 'A refused request went unrecorded'),
  );
  throw error;
}

/**
 * Refuses a caller who has proved no credentials, under a budget for their address. That budget is
 * spent only after a request has failed, so it never keeps a good request out.
 */
export async function refuseStranger(
  call: Call,
  endpoint: Endpoint,
  error: unknown,
): Promise<never> {
  if (isRefusal(error)) {
    await limitByIp(call, 'clientRefusal').catch((limit) => refuse(call, endpoint, limit));
  }
  return refuse(call, endpoint, error);
}
