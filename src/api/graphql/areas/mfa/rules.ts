import { anyone, signedIn } from '../../rules/callers.ts';
import type { Rule, Rules } from '../../rules/rule.ts';
import { steppedUp } from '../../rules/step-up.ts';
import { thatUserOrSuperadmin } from '../../rules/that-user.ts';

function hasTicket(args: Record<string, unknown>): boolean {
  return Object(args.input).mfaToken != null;
}

/** With a ticket the session plays no part, and the mutation checks the ticket under its lock. */
function orSetupTicket(rule: Rule): Rule {
  return {
    who: `${rule.who}, or the holder of an enrollment ticket`,
    isPublicWith: hasTicket,
    check: (context, args, parent) =>
      hasTicket(args) ? undefined : rule.check(context, args, parent),
  };
}

const ticketHolder: Rule = { ...anyone, who: 'The holder of an MFA ticket' };

export const mfaRules: Rules = {
  Query: { trustedBrowsers: signedIn },
  Mutation: {
    enrollTotp: orSetupTicket(steppedUp),
    enrollSms: steppedUp,
    enrollEmail: steppedUp,
    startPasskeyRegistration: orSetupTicket(steppedUp),
    // These finish what a step-up began, which may take longer than the step-up lasts.
    confirmFactor: orSetupTicket(signedIn),
    finishPasskeyRegistration: orSetupTicket(signedIn),
    cancelPasskeyRegistration: orSetupTicket(signedIn),

    updateFactor: steppedUp,
    removeFactor: steppedUp,
    disableMfa: steppedUp,
    regenerateRecoveryCodes: steppedUp,

    sendMfaCode: ticketHolder,
    startMfaPasskey: ticketHolder,
    verifyMfa: ticketHolder,
    cancelMfa: ticketHolder,

    sendStepUpCode: signedIn,
    startStepUpPasskey: signedIn,
    stepUp: signedIn,

    trustBrowser: steppedUp,
    revokeTrustedBrowser: signedIn,
    revokeTrustedBrowsers: signedIn,
  },
  User: { mfa: thatUserOrSuperadmin },
};
