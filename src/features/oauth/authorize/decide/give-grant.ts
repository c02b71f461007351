import type { NextStep } from '../../../../core/sign-in/step.ts';
import { transaction } from '../../../../db/database.ts';
import { PosternError } from '../../../../platform/errors/errors.ts';
import { type ClientCall, openGrant, type PendingGrant } from '../../grants/open-grant.ts';
import { hostToRemember } from '../return-host.ts';
import { signInNeeded } from './check-sign-in.ts';
import { organizationRefused } from './choose-organization.ts';
import { consentNeeded } from './consent.ts';
import { secondFactorNeeded } from './require-second-factor.ts';
import type { Attempt, Pause } from './step.ts';

/** Hands a grant to whatever the client will fetch it with, in the transaction that opens it. */
export type Deliver<Result> = (tx: ClientCall, pending: PendingGrant) => Promise<Result>;

const notAccepted = signInNeeded('NOT_ACCEPTED');

function pauseForStep(call: ClientCall, attempt: Attempt, next: NextStep): Promise<Pause> | Pause {
  switch (next.__typename) {
    case 'MfaRequired':
    case 'MfaEnrollmentRequired':
      return secondFactorNeeded(call, attempt);
    case 'SsoRequired':
      return notAccepted;
    default:
      return { ...notAccepted, error: 'interaction_required' };
  }
}

/** `/login` runs the same steps when the person signs in, and has a screen for each refusal. */
function pauseForError(call: ClientCall, attempt: Attempt, error: unknown): Promise<Pause> | Pause {
  if (!(error instanceof PosternError)) throw error;
  if (error.code === 'INVALID_CREDENTIALS') return notAccepted;
  if (error.code !== 'FORBIDDEN') throw error;

  const { reason } = error.details;
  switch (reason) {
    case 'CLIENT_INACTIVE':
      throw error;
    case 'NOT_A_MEMBER':
    case 'ORGANIZATION_SUSPENDED':
      return organizationRefused(attempt, reason);
    case 'APP_FORBIDDEN':
      return organizationRefused(attempt, 'CLIENT_FORBIDDEN');
    case 'APP_NOT_APPROVED':
      return organizationRefused(attempt, 'CLIENT_NOT_APPROVED');
    case 'CONSENT_REQUIRED':
      return consentNeeded(call, attempt);
    case 'BROWSER_SESSION_ENDED':
    case 'METHOD_NOT_ALLOWED':
    case 'DOMAIN_NOT_PROVEN':
      return notAccepted;
    case 'HOOK_REFUSED':
      return { ...notAccepted, error: 'access_denied', refusal: error };
    default:
      return { ...notAccepted, error: 'access_denied' };
  }
}

/** Passes the browser session through `signIn` for the client, which stores any new consent. */
export function giveGrant<Result>(
  call: ClientCall,
  attempt: Attempt,
  deliver: Deliver<Result>,
): Promise<Result | Pause> {
  const { browser, resource, access, terms, answers, organization } = attempt;
  const { detached, pendingSeconds } = terms;
  const approval = answers.approves ? { host: hostToRemember(attempt) } : undefined;
  const grant = { resourceId: resource?.id ?? null, access, detached, approval, pendingSeconds };

  return transaction(call, async (tx) => {
    const result = await openGrant(tx, browser, grant, organization?.id ?? null);
    if (result.__typename !== 'PendingGrant') return pauseForStep(tx, attempt, result);

    return deliver(tx, { sessionId: result.sessionId, proof: result.proof });
  }).catch((error: unknown) => pauseForError(call, attempt, error));
}
