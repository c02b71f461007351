import { Ticket } from 'lucide-react';
import { Link, useSearchParams } from 'react-router';
import { postern, useSignInOptions } from '../postern.ts';
import { Checkbox } from '../ui/fields.tsx';
import { Form, type Values } from '../ui/form.tsx';
import { PasswordField } from '../ui/password-fields.tsx';
import { useFlow } from './flow.ts';
import { OtherMethods } from './other-methods.tsx';
import { backToSignIn, FlowEmailField, Panel } from './panel.tsx';
import { PasskeyAutofill } from './passkey-autofill.tsx';

export function SignInPage() {
  const { name, methods } = useSignInOptions();
  const { advance } = useFlow();
  const inviteCode = useSearchParams()[0].get('token');

  const signIn = ({ text, checked }: Values) =>
    postern.api
      .signInWithPassword({
        email: text('email'),
        password: text('password'),
        rememberMe: checked('rememberMe'),
      })
      .then(advance);

  // A mailed invite code links to the application's `signInUrl`. The code proves that the user owns
  // the email address, so no password is needed.
  if (inviteCode) {
    return (
      <Panel
        icon={<Ticket />}
        footer={backToSignIn}
        title="You are invited"
        lead={`Your invitation lets you into ${name}.`}
      >
        <Form
          submit="Accept and sign in"
          onSubmit={() => postern.api.signInWithInviteCode({ inviteCode }).then(advance)}
        />
      </Panel>
    );
  }

  const hasPasswords = methods.includes('PASSWORD');
  return (
    <Panel
      title="Welcome back"
      lead={`Sign in to ${name}.`}
      footer={
        hasPasswords && (
          <>
            New here? <Link to="/sign-up">Create an account</Link>
          </>
        )
      }
    >
      {hasPasswords && (
        <Form submit="Sign in" onSubmit={signIn}>
          <FlowEmailField autoFocus autoComplete="username webauthn" />
          <PasswordField />
          <div className="split">
            <Checkbox name="rememberMe" label="Stay signed in" />
            <Link to="/forgot-password">Forgot password?</Link>
          </div>
        </Form>
      )}
      {hasPasswords && methods.includes('PASSKEY') && <PasskeyAutofill />}
      <OtherMethods />
    </Panel>
  );
}
