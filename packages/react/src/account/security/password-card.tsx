import { LockKeyhole } from 'lucide-react';
import { hasCode } from '../../data/failures.ts';
import { useSignInOptions, useUser } from '../../data/viewer.ts';
import { usePostern } from '../../provider/context.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { WhenLoaded } from '../../ui/feedback/loading.tsx';
import { Notice } from '../../ui/feedback/notice.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ActionButton, DialogButton } from '../../ui/forms/buttons.tsx';
import { fieldError } from '../../ui/forms/field-error.ts';
import { Form, type Values } from '../../ui/forms/form.tsx';
import {
  HiddenUsername,
  NewPasswordField,
  PasswordField,
} from '../../ui/forms/password-fields.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Row, Rows } from '../../ui/layout/rows.tsx';
import { texts as commonTexts } from '../../ui/texts.ts';
import { texts } from '../texts.ts';
import { useHasPassword, useLastTimeOf, usePendingEmailChange } from '../use-account.ts';

export function PasswordCard() {
  const t = useTexts(texts);
  const hasPassword = useHasPassword();
  if (useSignInOptions().data?.methods.includes('PASSWORD') === false) return null;

  return (
    <Card title={t('password')}>
      <WhenLoaded of={hasPassword}>{(isSet) => <PasswordRow isSet={isSet} />}</WhenLoaded>
    </Card>
  );
}

function PasswordRow({ isSet }: { isSet: boolean }) {
  const t = useTexts(texts);
  const format = useFormat();
  const changedAt = useLastTimeOf('user.password_changed', isSet);
  const claimedAt = useLastTimeOf('user.claimed', !isSet);

  const change = t(isSet ? 'changePassword' : 'setPassword');
  const whyNone = claimedAt
    ? t('passwordWasRemoved', { date: format.date(claimedAt) })
    : t('noPasswordDetail');

  return (
    <Rows>
      <Row
        icon={<LockKeyhole />}
        title={t(isSet ? 'hasPassword' : 'noPassword')}
        detail={isSet ? changedAt && t('changed', { when: format.ago(changedAt) }) : whyNone}
      >
        <DialogButton label={change} title={change}>
          {(close) => <PasswordForm isSet={isSet} close={close} />}
        </DialogButton>
      </Row>
    </Rows>
  );
}

/** The form has two passwords, so the refusal is shown beside the one that it is about. */
function blameCurrentPassword(error: unknown): never {
  throw hasCode(error, 'INVALID_CREDENTIALS')
    ? fieldError('currentPassword', error.message)
    : error;
}

function PasswordForm({ isSet, close }: { isSet: boolean; close(): void }) {
  const t = useTexts(texts);
  const common = useTexts(commonTexts);
  const toast = useToast();
  const { api } = usePostern();
  const { data: pending } = usePendingEmailChange();
  const email = useUser().user?.email ?? '';

  async function save({ text, optional, request }: Values) {
    const input = {
      currentPassword: optional('currentPassword'),
      newPassword: text('newPassword'),
    };
    await api.changePassword(input, request).catch(blameCurrentPassword);
    close();
    toast(t('passwordSaved'));
  }

  async function sendResetLink() {
    await api.requestPasswordReset({ email });
    close();
    toast(t('linkSent', { email }));
  }

  return (
    <>
      <Form submit={t('savePassword')} onSubmit={save} onCancel={close}>
        <p className="pn-muted">{t('passwordLead')}</p>
        <HiddenUsername email={email} />
        {isSet && <PasswordField name="currentPassword" label={t('currentPassword')} />}
        <NewPasswordField name="newPassword" label={common('newPassword')} />
        {pending && <Notice>{t('passwordCancelsChange', { email: pending.email })}</Notice>}
      </Form>
      {isSet && (
        <ActionButton className="pn-link" action={sendResetLink}>
          {t('forgotPassword')}
        </ActionButton>
      )}
    </>
  );
}
