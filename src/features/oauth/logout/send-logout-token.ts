import { recordEvent } from '../../../core/events/record-event.ts';
import { type Logout, logoutJob } from '../../../core/oauth/logout-job.ts';
import { OAuthClient } from '../../../db/entities/oauth.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { MINUTE } from '../../../platform/clock.ts';
import { JobFailure } from '../../../platform/jobs/job-failures.ts';
import type { Attempt, JobResult } from '../../../platform/jobs/job-kind.ts';
import { oncePerMinute } from '../../../platform/log.ts';
import { OutboundError } from '../../../platform/outbound/outbound-error.ts';
import { signForClient } from '../identity/sign-for-client.ts';

const LOGOUT_EVENT = 'http://schemas.openid.net/event/backchannel-logout';

const sometimes = oncePerMinute();

interface Failure {
  reason: string;
  status?: number;
  /** The specification allows a retry only after an error that may pass. */
  mayPass: boolean;
}

function signLogoutToken(runtime: Runtime, logout: Logout): Promise<string> {
  const envelope = { type: 'logout+jwt', audience: logout.publicId, seconds: 2 * MINUTE };
  const claims = { sub: logout.userId, sid: logout.sessionId, events: { [LOGOUT_EVENT]: {} } };
  return signForClient(runtime, envelope, claims);
}

async function post(
  runtime: Runtime,
  logout: Logout,
  signal: AbortSignal,
): Promise<Failure | null> {
  try {
    const { ok, status } = await runtime.outbound.fetch(logout.url, {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: new URLSearchParams({ logout_token: await signLogoutToken(runtime, logout) }),
      ignoreBody: true,
      signal,
    });
    const mayPass = status >= 500 || status === 408 || status === 429;
    return ok ? null : { reason: 'status', status, mayPass };
  } catch (error) {
    if (!(error instanceof OutboundError)) throw error;

    const reason = error.failure.toLowerCase();
    return { reason, mayPass: error.failure === 'TIMEOUT' || error.failure === 'UNREACHABLE' };
  }
}

function recordFailure(runtime: Runtime, logout: Logout, data: object): Promise<void> {
  const { applicationId, directoryId, userId, clientId, sessionId } = logout;
  const application = { id: applicationId, directoryId };
  const remote = { ip: null, userAgent: null };

  return recordEvent(
    { ...runtime, application, remote, actor: { kind: 'operator' } },
    { type: 'grant.logout_failed', userId, data: { clientId, sessionId, ...data } },
  );
}

/**
 * Logs a logout that was given up, with its likely fix, since the person stays signed in to the
 * client.
 */
function warnOfDrop({ log }: Runtime, clientId: string, url: URL, { reason, status }: Failure) {
  const fix =
    reason === 'refused'
      ? `Add ${url.host} to POSTERN_ALLOWED_PRIVATE_HOSTS, since it is private or uses plain HTTP.`
      : "Check that the client's back-channel logout URL is right, and needs no sign-in.";

  sometimes(clientId, (skipped) =>
    log.warn({ clientId, reason, status, fix, skipped }, 'A back-channel logout was given up'),
  );
}

/** One attempt at a back-channel logout. The first and the last failure each leave an event. */
export async function sendLogoutToken(
  runtime: Runtime,
  queued: Logout,
  { signal, retries }: Attempt,
): Promise<JobResult> {
  // The URL may have been corrected or removed since. A deleted client is told at its last one.
  const client = await runtime.db.em.findOne(OAuthClient, queued.clientId);
  const url = client ? client.backchannelLogoutUrl : queued.url;
  if (!url) return { dropped: 'recipient' };

  const failure = await post(runtime, { ...queued, url }, signal);
  if (!failure) return undefined;

  const { reason, status, mayPass } = failure;
  if (!mayPass) warnOfDrop(runtime, queued.clientId, new URL(url), failure);

  const willRetry = mayPass && retries !== logoutJob.options.retryLimit;
  if (retries === 0 || !willRetry) {
    await recordFailure(runtime, queued, { reason, status, willRetry });
  }
  if (!mayPass) return { dropped: 'recipient' };

  throw new JobFailure({
    reason,
    message: `The client ${queued.clientId} did not take a back-channel logout (${status ?? reason}).`,
    fix: "Check that Postern can reach the client's back-channel logout URL.",
  });
}
