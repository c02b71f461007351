import type { SsoRequiredFragment } from '@postern/client';
import { Building2 } from 'lucide-react';
import { postern, redirectUrl } from '../postern.ts';
import { Form } from '../ui/form.tsx';
import { useFlow } from './flow.ts';
import { backToSignIn, FlowEmailField, Panel } from './panel.tsx';

export function SsoPage() {
  const { email } = useFlow();

  return (
    <Panel
      icon={<Building2 />}
      title="Single sign-on"
      lead="We will take you to your organization’s sign-in page."
      footer={backToSignIn}
    >
      <Form submit="Continue" onSubmit={() => postern.signInWithSso({ email, redirectUrl })}>
        <FlowEmailField autoFocus label="Work email" />
      </Form>
    </Panel>
  );
}

/** Shown to a user who tried another sign-in method, but whose organization requires SSO. */
export function SsoStep({ email, name }: SsoRequiredFragment) {
  return (
    <Panel
      icon={<Building2 />}
      title="Use single sign-on"
      lead={
        <>
          Your organization requires it for <b>{email}</b>.
        </>
      }
      footer={backToSignIn}
    >
      <Form
        submit={`Continue with ${name}`}
        onSubmit={() => postern.signInWithSso({ email, redirectUrl })}
      />
    </Panel>
  );
}
