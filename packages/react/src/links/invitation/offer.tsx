import type { InvitationPreviewFragment, SignInOptionsFragment } from '@postern/client';
import { Users } from 'lucide-react';
import { useSession } from '../../data/use-session.ts';
import { usePostern } from '../../provider/context.ts';
import { StepPanel } from '../../sign-in/step-panel.tsx';
import { texts as signInTexts } from '../../sign-in/texts.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { DialogButton } from '../../ui/forms/buttons.tsx';
import { Checkbox } from '../../ui/forms/choices.tsx';
import { EmailField, Field } from '../../ui/forms/fields.tsx';
import { Form } from '../../ui/forms/form.tsx';
import { NewPasswordField } from '../../ui/forms/password-fields.tsx';
import { Tags } from '../../ui/layout/badges.tsx';
import type { InvitationFlow } from '../hooks/use-accept-invitation.ts';
import { texts } from '../texts.ts';
import type { DetourScreen } from './sign-in-detour.tsx';

interface Props {
  flow: InvitationFlow;
  invitation: InvitationPreviewFragment;
  options: SignInOptionsFragment;
  onAccepted(): unknown;
  onDetour(screen: DetourScreen): void;
}

/** Says who invites whom to what, and offers the way to accept that suits this browser. */
export function Offer(props: Props) {
  const t = useTexts(texts);
  const { flow, invitation, options } = props;
  const { inviterName: inviter, organizationName: organization, roleNames } = invitation;
  const names = { application: options.name, organization, email: <b>{invitation.email}</b> };

  return (
    <StepPanel
      icon={<Users />}
      title={t('invitationTitle', { organization })}
      lead={inviter ? t.rich('invitedBy', { ...names, inviter }) : t.rich('invited', names)}
    >
      {roleNames.length > 0 && (
        <p>{t.rich('roles', { count: roleNames.length, roles: <Tags names={roleNames} /> })}</p>
      )}
      {invitation.requireMfa && <Notice>{t('invitationNeedsMfa', { organization })}</Notice>}
      <WayToAccept {...props} />

      <DialogButton className="pn-link" label={t('decline')} title={t('declineTitle')}>
        {(close) => (
          <Form
            danger
            submit={t('declineButton')}
            onSubmit={({ request }) => flow.decline(request)}
            onCancel={close}
          >
            <p>{t.rich('declineWarning', names)}</p>
          </Form>
        )}
      </DialogButton>
    </StepPanel>
  );
}

function WayToAccept({
  flow,
  invitation: { email, hasAccount, organizationFull, organizationName: organization },
  options: { methods, providers },
  onAccepted,
  onDetour,
}: Props) {
  const t = useTexts(texts);
  const signInText = useTexts(signInTexts);
  const { signOut } = usePostern();
  const session = useSession();

  if (organizationFull) {
    return (
      <Form key="full" submit={t('checkForSeat')} onSubmit={() => flow.reload()}>
        <Notice tone="warning">{t('organizationFull', { organization })}</Notice>
      </Form>
    );
  }
  if (flow.otherEmail) {
    async function switchAccount(): Promise<void> {
      await signOut();
      if (hasAccount) onDetour('signIn');
    }

    return (
      <Form key="switch" submit={t('switchAccount')} onSubmit={switchAccount}>
        <Notice tone="warning">
          {t.rich('wrongAccount', { current: <b>{flow.otherEmail}</b>, email: <b>{email}</b> })}
        </Notice>
      </Form>
    );
  }
  if (session) {
    return (
      <Form
        key="accept"
        submit={t('accept')}
        onSubmit={({ request }) => flow.accept(request).then(onAccepted)}
      />
    );
  }
  if (hasAccount) return <Form submit={t('signInToAccept')} onSubmit={() => onDetour('signIn')} />;
  if (!methods.includes('INVITATION')) {
    return <Form submit={t('signUpToAccept')} onSubmit={() => onDetour('signUp')} />;
  }

  return (
    <>
      <Form
        submit={t('signUpAndAccept')}
        onSubmit={({ optional, checked, request }) =>
          flow.signUp(
            {
              displayName: optional('displayName'),
              password: optional('password'),
              rememberMe: checked('rememberMe'),
            },
            request,
          )
        }
      >
        <EmailField readOnly value={email} />
        <Field optional name="displayName" label={t('name')} autoComplete="name" />
        {methods.includes('PASSWORD') && <NewPasswordField />}
        <Checkbox name="rememberMe" label={signInText('rememberMe')} />
      </Form>
      {providers.length > 0 && (
        <button type="button" className="pn-button" onClick={() => onDetour('signUp')}>
          {t('signUpAnotherWay')}
        </button>
      )}
    </>
  );
}
