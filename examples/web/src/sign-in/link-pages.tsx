// These pages use a mailed link's token on a click, never on load, because mail scanners open links
// and run their scripts.
import { Link2, MailCheck } from 'lucide-react';
import { useNavigate, useSearchParams } from 'react-router';
import { postern } from '../postern.ts';
import { Form } from '../ui/form.tsx';
import { toast } from '../ui/toast.tsx';
import { useFlow } from './flow.ts';
import { backToSignIn, Panel } from './panel.tsx';

export function useLinkToken(): string {
  return useSearchParams()[0].get('token') ?? '';
}

export function VerifyEmailPage() {
  const token = useLinkToken();
  const { restart } = useFlow();

  async function verify() {
    await postern.api.verifyEmail({ token });
    toast('Your address is verified');
    restart();
  }

  return (
    <Panel
      icon={<MailCheck />}
      title="Verify your address"
      lead="Confirm that this mailbox is yours."
      footer={backToSignIn}
    >
      <Form submit="Verify" onSubmit={verify} />
    </Panel>
  );
}

export function ConfirmEmailChangePage() {
  const token = useLinkToken();
  const navigate = useNavigate();

  async function confirm() {
    await postern.api.confirmEmailChange({ token });
    toast('Your address is changed');
    await navigate('/profile', { replace: true });
  }

  return (
    <Panel
      icon={<MailCheck />}
      title="Confirm your new address"
      lead="You will sign in with it from now on."
      footer={backToSignIn}
    >
      <Form submit="Confirm" onSubmit={confirm} />
    </Panel>
  );
}

export function MagicLinkPage() {
  const token = useLinkToken();
  const { advance } = useFlow();

  return (
    <Panel
      icon={<Link2 />}
      title="Finish signing in"
      lead="If you did not ask for this link, close this page."
      footer={backToSignIn}
    >
      <Form
        submit="Sign in"
        onSubmit={() => postern.api.signInWithMagicLink({ token }).then(advance)}
      />
    </Panel>
  );
}
