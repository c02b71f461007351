import { transaction } from '../../db/database.ts';
import { lockApplication, requireActive } from '../applications/application.ts';
import type { Call } from '../call/call.ts';
import { noteSignIn } from '../devices/risk/habits.ts';
import { openSession } from '../sessions/open-session.ts';
import { takeUpSession } from '../sessions/pass-on-session.ts';
import { lockUser } from '../users/find-user.ts';
import type { Proof } from './proof.ts';
import { asRefusedSignIn, recordRefusedSignIn } from './refusals.ts';
import type { Attempt, NextStep, SignInResult, Step } from './step.ts';
import { askSignInHook } from './steps/ask-sign-in-hook.ts';
import { assessRisk } from './steps/assess-risk.ts';
import { checkAccount } from './steps/check-account.ts';
import { checkBrowserSession } from './steps/check-browser-session.ts';
import { checkClient } from './steps/check-client.ts';
import { checkDevice } from './steps/check-device.ts';
import { chooseOrganization } from './steps/choose-organization.ts';
import { requireEnrollment } from './steps/require-enrollment.ts';
import { requireSecondFactor } from './steps/require-second-factor.ts';
import { requireSso } from './steps/require-sso.ts';
import { requireVerifiedEmail } from './steps/require-verified-email.ts';
import { surveyUser } from './survey.ts';

const steps: Step[] = [
  checkAccount,
  checkBrowserSession,
  requireVerifiedEmail,
  requireSso,
  checkDevice,
  requireEnrollment,
  chooseOrganization,
  checkClient,
  assessRisk,
  requireSecondFactor,
  askSignInHook,
];

/**
 * A session that is handed over has its organization, its second factor and its hook's answer already.
 * The program that takes it up need not be the browser that signed in, so it says nothing about
 * risk.
 */
const settledBeforeHandOver = [
  checkBrowserSession,
  chooseOrganization,
  assessRisk,
  requireSecondFactor,
  askSignInHook,
];

/** The next steps that end a sign-in rather than pause it, with the cause that is recorded. */
const refusingSteps: Partial<Record<NextStep['__typename'], string>> = {
  EmailVerificationRequired: 'EMAIL_UNVERIFIED',
  SsoRequired: 'SSO_REQUIRED',
  ApprovalPending: 'APPROVAL_PENDING',
};

async function admit(tx: Call, { user, proof }: Attempt): Promise<SignInResult> {
  if (proof.handedOver) return takeUpSession(tx, proof.handedOver, proof.deviceId ?? null);

  await noteSignIn(tx, user);

  const signedIn = await openSession(tx, {
    userId: user.id,
    method: proof.method,
    identitySpace: proof.identitySpace,
    amr: proof.amr,
    mfa: proof.mfa ?? false,
    rememberMe: proof.rememberMe ?? false,
    organizationId: proof.organizationId ?? null,
    deviceId: proof.deviceId ?? null,
    keepable: tx.remote.isHostedPage === true && !proof.reused && !proof.sentToApplication,
    reused: proof.reused,
    grant: proof.grant,
  });
  return { ...signedIn, redirectUrl: proof.redirectUrl, passwordRemoved: proof.passwordRemoved };
}

/**
 * The only way to open a session. Every sign-in method passes its proof here, and a completed
 * challenge comes back here with a stronger proof. The steps run from the start each time, and the
 * session is opened only after all of them have passed.
 */
export function signIn(call: Call, proof: Proof): Promise<SignInResult> {
  return transaction(call, async (outer) => {
    const application = requireActive(await lockApplication(outer, call.application.id));
    const tx = { ...outer, application };
    const user = await lockUser(tx, proof.userId);
    const attempt: Attempt = { user, proof, survey: await surveyUser(tx, user) };

    for (const step of steps) {
      if (proof.handedOver && settledBeforeHandOver.includes(step)) continue;

      const next = await step(tx, attempt).catch((error: unknown) => {
        throw asRefusedSignIn(tx, proof, error);
      });
      if (!next) continue;

      const cause = refusingSteps[next.__typename];
      if (cause) await recordRefusedSignIn(tx, proof, cause);
      return next;
    }
    return admit(tx, attempt);
  });
}
