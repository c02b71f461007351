import { type Call, limitByIp } from '../../../core/call/call.ts';
import { recordRefusal } from '../../../core/events/record-refusal.ts';
import type { Endpoint } from '../../../core/oauth/endpoints.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { hasCode } from '../../../platform/errors/errors.ts';

/** A device that is told to keep waiting has been refused nothing. */
export function isRefusal(error: unknown): error is OAuthError {
  return error instanceof OAuthError && error.code !== 'authorization_pending';
}

/** Records `error` if it is a refusal, and throws it whether or not that succeeds. */
export async function refuse(call: Call, endpoint: Endpoint, error: unknown): Promise<never> {
  async function record(cause: string): Promise<void> {
    if (cause === 'rate_limited') await limitByIp(call, 'rateLimitEvent');

    const data = { endpoint, cause, clientId: call.client?.id };
    await recordRefusal(call, { type: 'oauth_client.request_refused', data });
  }

  function warn(err: unknown): void {
    if (!hasCode(err, 'RATE_LIMITED')) call.log.warn({ err }, 'A refused request went unrecorded');
  }

  if (isRefusal(error)) await record(error.code).catch(warn);
  if (hasCode(error, 'RATE_LIMITED')) await record('rate_limited').catch(warn);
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
