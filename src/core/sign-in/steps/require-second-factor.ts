import { addSeconds } from '../../../platform/clock.ts';
import type { Call } from '../../call/call.ts';
import { issueChallenge } from '../../challenges.ts';
import { recordEvent } from '../../events/record-event.ts';
import { offeredFactorKinds } from '../../factors/factor-kinds.ts';
import { confirmedFactors } from '../../factors/find-factors.ts';
import { organizationRequiresMfa } from '../../factors/mfa-requirement.ts';
import { countRecoveryCodes } from '../../factors/recovery-codes.ts';
import { useTrustedBrowser } from '../../factors/trusted-browsers.ts';
import { factorSetupTicket, factorsThatAddTo, mfaTicket, type TicketKind } from '../mfa-tickets.ts';
import type { Proof } from '../proof.ts';
import type { Step } from '../step.ts';
import { signInAgain } from './check-browser-session.ts';

async function issueTicket(
  tx: Call,
  kind: TicketKind,
  proof: Proof,
): Promise<{ mfaToken: string; expiresIn: number }> {
  const { userId, method } = proof;
  const data = { method, enrollment: kind === factorSetupTicket };
  await recordEvent(tx, { type: 'mfa.challenged', userId, data });

  return { mfaToken: await issueChallenge(tx, kind, userId, { proof }), expiresIn: kind.seconds };
}

/** Adding a factor takes a recent sign-in, or whoever finds an open browser could add their own. */
function requireRecent({ clock, config }: Call, { reused }: Proof): void {
  const staleAt = reused && addSeconds(new Date(reused.authTime), config.stepUpMaxAge);
  if (staleAt && staleAt < clock.now()) throw signInAgain();
}

/**
 * Asks for a second factor if the user has one. If not, and MFA is required, they must set one up.
 */
export const requireSecondFactor: Step = async (tx, attempt) => {
  const { user, proof, survey, riskReasons = [] } = attempt;
  if (proof.mfa) return undefined;

  const factors = survey.factors ? await confirmedFactors(tx, user.id) : [];
  const byOrganization = await organizationRequiresMfa(tx, proof.organizationId);

  if (factors.length === 0) {
    if (!(byOrganization || user.mfaRequired || tx.application.policy.requireMfa)) return undefined;
    requireRecent(tx, proof);

    return {
      __typename: 'MfaEnrollmentRequired',
      ...(await issueTicket(tx, factorSetupTicket, proof)),
      factorKinds: offeredFactorKinds(tx.config).filter((kind) =>
        ['TOTP', 'PASSKEY'].includes(kind),
      ),
    };
  }

  // A trusted browser opens a session without `mfa`, which an organization that requires MFA would
  // reject. It is also not trusted when the sign-in looks unusual.
  const maySkip = !byOrganization && riskReasons.length === 0;
  if (maySkip && (await useTrustedBrowser(tx, user.id))) return undefined;

  return {
    __typename: 'MfaRequired',
    ...(await issueTicket(tx, mfaTicket, proof)),
    factors: factorsThatAddTo(proof, factors),
    hasRecoveryCodes: (await countRecoveryCodes(tx, user.id)) > 0,
    riskReasons,
  };
};
