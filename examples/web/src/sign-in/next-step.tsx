import type { MfaEnrollmentRequiredFragment, MfaRequiredFragment } from '@postern/client';
import { Hourglass, MailCheck, ShieldCheck, Ticket } from 'lucide-react';
import type { ReactElement } from 'react';
import { AddFactor } from '../factors/add-factor.tsx';
import { FactorPrompt, waysOf } from '../factors/factor-prompt.tsx';
import { postern, useSession } from '../postern.ts';
import { ActionButton } from '../ui/buttons.tsx';
import { Checkbox, Field } from '../ui/fields.tsx';
import { Form, type Values } from '../ui/form.tsx';
import { toast } from '../ui/toast.tsx';
import { type SignInResult, useFlow } from './flow.ts';
import { backToSignIn, Panel } from './panel.tsx';
import { SsoStep } from './sso-page.tsx';

/** A new member of the SignInResult union fails the type check here until it has a screen. */
export function NextStep({ result }: { result: SignInResult }): ReactElement | null {
  switch (result.__typename) {
    case 'SignedIn':
      return null;
    case 'EmailVerificationRequired':
      return <VerificationStep email={result.email} />;
    case 'MfaRequired':
      return <MfaStep {...result} />;
    case 'MfaEnrollmentRequired':
      return <FactorSetupStep {...result} />;
    case 'SsoRequired':
      return <SsoStep {...result} />;
    case 'InviteCodeRequired':
      return (
        <Panel
          icon={<Ticket />}
          title="Enter your invite code"
          lead="This app is by invitation only."
          footer={backToSignIn}
        >
          <InviteCodeForm ticket={result.ticket} />
        </Panel>
      );
    case 'ApprovalPending':
      return (
        <Panel
          icon={<Hourglass />}
          title="Waiting for approval"
          lead="We will email you when an admin has decided. An invite code lets you in at once."
          footer={backToSignIn}
        >
          <InviteCodeForm ticket={result.ticket} />
        </Panel>
      );
  }
}

function VerificationStep({ email }: { email: string }) {
  const resend = () => postern.api.resendVerification({ email }).then(() => toast('Link sent'));

  return (
    <Panel
      icon={<MailCheck />}
      title="Check your inbox"
      lead={
        <>
          Open the link that we sent to <b>{email}</b>, and then sign in.
        </>
      }
      footer={backToSignIn}
    >
      <ActionButton action={resend}>Send the link again</ActionButton>
    </Panel>
  );
}

function MfaStep({ mfaToken, factors, hasRecoveryCodes }: MfaRequiredFragment) {
  const { advance } = useFlow();
  const ways = waysOf(factors);
  if (hasRecoveryCodes) ways.push({ kind: 'RECOVERY_CODE' });

  async function finish(result: SignInResult, values: Values) {
    if (result.__typename === 'SignedIn' && values.checked('trust')) {
      // The user is signed in even if this fails. At worst, the next sign-in asks for a factor
      // again.
      await postern.api.trustBrowser().catch(() => {});
    }
    advance(result);
  }

  return (
    <Panel
      icon={<ShieldCheck />}
      title="One more step"
      lead="Your account has a second factor."
      footer={<GiveUp mfaToken={mfaToken} />}
    >
      <FactorPrompt
        ways={ways}
        sendCode={(factorId = '') => postern.api.sendMfaCode({ mfaToken, factorId })}
        answer={async ({ factorId, code }, values) =>
          finish(await postern.api.verifyMfa({ mfaToken, factorId, code }), values)
        }
        answerWithPasskey={async (values) =>
          finish(await postern.verifyMfaWithPasskey({ mfaToken }), values)
        }
      >
        <Checkbox name="trust" label="Trust this browser for 30 days" />
      </FactorPrompt>
    </Panel>
  );
}

function FactorSetupStep({ mfaToken, factorKinds }: MfaEnrollmentRequiredFragment) {
  const { advance, restart } = useFlow();
  const session = useSession();

  return (
    <Panel
      icon={<ShieldCheck />}
      title="Protect your account"
      lead={!session && 'You need a second factor before you go on.'}
      footer={!session && <GiveUp mfaToken={mfaToken} />}
    >
      <AddFactor
        kinds={factorKinds}
        mfaToken={mfaToken}
        onDone={({ signIn }) => (signIn ? advance(signIn) : restart())}
      />
    </Panel>
  );
}

function GiveUp({ mfaToken }: { mfaToken: string }) {
  const { restart } = useFlow();
  // Cancelling fails if the ticket has expired, so return to the sign-in page in either case.
  const giveUp = () => postern.api.cancelMfa({ mfaToken }).then(restart, restart);

  return (
    <ActionButton className="link" action={giveUp}>
      Back to sign in
    </ActionButton>
  );
}

function InviteCodeForm({ ticket }: { ticket: string }) {
  const { advance } = useFlow();
  const redeem = ({ text }: Values) =>
    postern.api.redeemInviteCode({ ticket, inviteCode: text('inviteCode') }).then(advance);

  return (
    <Form submit="Continue" onSubmit={redeem}>
      <Field name="inviteCode" label="Invite code" autoCapitalize="characters" spellCheck={false} />
    </Form>
  );
}
