import type { EnrollTotpInput } from '../../generated/types.ts';
import { thatUserOrBackend } from '../../rules/backend.ts';
import { withBotCheck } from '../../rules/bot-check.ts';
import { anyone, signedIn, steppedUp } from '../../rules/callers.ts';
import { ofParent } from '../../rules/locate.ts';
import type { Rule, Rules } from '../../rules/rule.ts';
import { when } from '../../rules/rule.ts';

type TicketArgs = { input?: Pick<EnrollTotpInput, 'mfaToken'> | null };

function hasTicket({ input }: TicketArgs): boolean {
  return input?.mfaToken != null;
}

/**
 * Skips `required` when the input has a factor setup ticket. The session is then ignored, and the
 * mutation validates the ticket itself, under its lock.
 */
function orSetupTicket(required: Rule): Rule<TicketArgs> {
  const who = `${required.who}, or the holder of an \`MfaEnrollmentRequired\` ticket`;
  return {
    ...when<TicketArgs>(who, (_, args) => !hasTicket(args), required),
    isPublicWith: hasTicket,
  };
}

const ticketHolder: Rule = { ...anyone, who: 'The holder of an MFA ticket' };

export const mfaRules: Rules = {
  Query: { trustedBrowsers: signedIn },
  Mutation: {
    enrollTotp: orSetupTicket(steppedUp),
    enrollSms: withBotCheck(steppedUp),
    enrollEmail: withBotCheck(steppedUp),
    startPasskeyRegistration: orSetupTicket(steppedUp),
    // These need no step-up. They finish a setup that began with one, and that step-up may have
    // expired by the time the user is done.
    confirmFactor: orSetupTicket(signedIn),
    finishPasskeyRegistration: orSetupTicket(signedIn),
    cancelPasskeyRegistration: orSetupTicket(signedIn),

    updateFactor: steppedUp,
    removeFactor: steppedUp,
    disableMfa: steppedUp,
    regenerateRecoveryCodes: steppedUp,

    sendMfaCode: withBotCheck(ticketHolder),
    startMfaPasskey: ticketHolder,
    verifyMfa: ticketHolder,
    cancelMfa: ticketHolder,

    sendStepUpCode: withBotCheck(signedIn),
    startStepUpPasskey: signedIn,
    stepUp: signedIn,

    trustBrowser: steppedUp,
    revokeTrustedBrowser: signedIn,
    revokeTrustedBrowsers: signedIn,
  },
  User: { mfa: thatUserOrBackend(ofParent) },
};
