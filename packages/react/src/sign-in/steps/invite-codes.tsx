import type { ApprovalPendingFragment, InviteCodeRequiredFragment } from '@postern/client';
import { Hourglass, Ticket } from 'lucide-react';
import { hasCode } from '../../data/failures.ts';
import { useSignInOptions } from '../../data/viewer.ts';
import { usePostern } from '../../provider/context.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { Field, type FieldProps } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import type { SignInFlow } from '../flow/use-sign-in.ts';
import { RememberMe } from '../start/choices.tsx';
import { StepPanel } from '../step-panel.tsx';
import { texts } from '../texts.ts';
import type { PausedProps } from './step-props.ts';

export function InviteCodeField(props: Partial<FieldProps>) {
  const t = useTexts(texts);

  return (
    <Field
      name="inviteCode"
      label={t('inviteCode')}
      className="pn-secret"
      autoCapitalize="characters"
      spellCheck={false}
      {...props}
    />
  );
}

/** A code that was mailed to one address signs its owner in by itself. */
export function MailedInviteCode(props: { flow: SignInFlow; code?: string; onBack(): void }) {
  const t = useTexts(texts);
  const { flow, code, onBack } = props;
  const application = useSignInOptions().data?.name ?? '';

  return (
    <StepPanel
      icon={<Ticket />}
      title={t('invitedTitle')}
      lead={t('invitedLead', { application })}
      onBack={onBack}
    >
      <Form
        submit={t('invitedSubmit')}
        onSubmit={({ text }) => flow.signInWithInviteCode(text('inviteCode'))}
      >
        <InviteCodeField autoFocus defaultValue={code} />
        <RememberMe flow={flow} />
      </Form>
    </StepPanel>
  );
}

export function EnrollmentStep(
  props: PausedProps<InviteCodeRequiredFragment | ApprovalPendingFragment>,
) {
  const t = useTexts(texts);
  const format = useFormat();
  const { api } = usePostern();
  const application = useSignInOptions().data?.name ?? '';
  const { result, advance, onStop, onBack } = props;
  const waiting = result.__typename === 'ApprovalPending' ? result : null;

  async function redeem({ text }: Values) {
    const input = { ticket: result.ticket, inviteCode: text('inviteCode') };

    await advance(() => api.redeemInviteCode(input)).catch((error: unknown) => {
      if (!hasCode(error, 'INVALID_TOKEN')) throw error;
      onStop('timedOut');
    });
  }

  return (
    <StepPanel
      icon={waiting ? <Hourglass /> : <Ticket />}
      title={t(waiting ? 'approvalTitle' : 'inviteTitle')}
      lead={
        waiting
          ? t('approvalLead', { date: format.date(waiting.requestedAt) })
          : t('inviteLead', { application })
      }
      onBack={onBack}
    >
      {waiting?.passwordRemoved && (
        <Notice tone="warning">
          <p>
            <b>{t('passwordRemovedTitle')}</b>
          </p>
          <p>{t('passwordRemoved')}</p>
        </Notice>
      )}
      <Form submit={t('continue')} onSubmit={redeem}>
        <InviteCodeField autoFocus={!waiting} />
      </Form>
    </StepPanel>
  );
}
