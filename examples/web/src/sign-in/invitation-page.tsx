import type { InvitationPreviewFragment } from '@postern/client';
import { Users } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { switchTo } from '../organization/switch-to.ts';
import { postern, useSession, useSignInOptions } from '../postern.ts';
import { ActionButton } from '../ui/buttons.tsx';
import { EmailField, Field } from '../ui/fields.tsx';
import { Form, type Values } from '../ui/form.tsx';
import { NewPasswordField } from '../ui/password-fields.tsx';
import { Pending } from '../ui/problem.tsx';
import { toast } from '../ui/toast.tsx';
import { returnTo, useFlow } from './flow.ts';
import { useLinkToken } from './link-pages.tsx';
import { backToSignIn, Panel } from './panel.tsx';

export function InvitationPage() {
  const token = useLinkToken();
  const [preview, setPreview] = useState<InvitationPreviewFragment>();
  const [error, setError] = useState<unknown>();

  useEffect(() => {
    postern.api.invitationPreview({ token }).then(setPreview, setError);
  }, [token]);

  if (!preview) {
    return (
      <Panel icon={<Users />} title="Invitation" footer={backToSignIn}>
        <Pending error={error} />
      </Panel>
    );
  }

  const { organizationName, inviterName, email, roleNames, hasAccount } = preview;
  const roles = roleNames.length > 0 ? ` as ${roleNames.join(', ')}` : '';

  return (
    <Panel
      icon={<Users />}
      title={`Join ${organizationName}`}
      lead={
        <>
          {inviterName ?? organizationName} invited <b>{email}</b>
          {roles}.
        </>
      }
    >
      {hasAccount ? <Accept token={token} email={email} /> : <SignUp token={token} email={email} />}
    </Panel>
  );
}

function Accept({ token, email }: { token: string; email: string }) {
  const { setEmail, restart } = useFlow();
  const { pathname, search } = useLocation();
  const navigate = useNavigate();
  const session = useSession();

  async function signInFirst() {
    if (session) await postern.signOut();
    returnTo.set(pathname + search);
    setEmail(email);
    restart();
  }

  async function accept() {
    const { organization } = await postern.api.acceptInvitation({ token });
    // The switch can fail if the organization requires a second factor. The user has still joined,
    // and the organization menu explains the refusal when they try to switch.
    await switchTo(organization.id).catch(() => {});
    toast(`You have joined ${organization.name}`);
    await navigate('/', { replace: true });
  }

  if (!session) return <Form submit="Sign in to accept" onSubmit={signInFirst} />;
  return (
    <>
      <Form submit="Accept invitation" onSubmit={accept} />
      <ActionButton className="link" action={signInFirst}>
        Use another account
      </ActionButton>
    </>
  );
}

function SignUp({ token, email }: { token: string; email: string }) {
  const { methods } = useSignInOptions();
  const { advance } = useFlow();

  const signUp = ({ optional }: Values) =>
    postern.api
      .signUpWithInvitation({
        token,
        displayName: optional('displayName'),
        password: optional('password'),
      })
      .then(advance);

  return (
    <Form submit="Create account and join" onSubmit={signUp}>
      <EmailField readOnly value={email} />
      <Field autoFocus name="displayName" label="Name" autoComplete="name" required={false} />
      {methods.includes('PASSWORD') && <NewPasswordField />}
    </Form>
  );
}
