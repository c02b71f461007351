import type { PendingEmailChangeFragment, UserFragment } from '@postern/client';
import { Mail, MailQuestion } from 'lucide-react';
import { useState } from 'react';
import { usePostern } from '../../provider/context.ts';
import { useFormat } from '../../texts/use-format.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Notice } from '../../ui/feedback/notice.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { ActionButton, DialogButton } from '../../ui/forms/buttons.tsx';
import { EmailField } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { Badge } from '../../ui/layout/badges.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Row, Rows } from '../../ui/layout/rows.tsx';
import { LeftBehindFactor } from '../security/left-behind-factor.tsx';
import { texts } from '../texts.ts';
import { useMfaStatus, usePendingEmailChange } from '../use-account.ts';

export function EmailCard({ user }: { user: UserFragment }) {
  const t = useTexts(texts);
  const { api } = usePostern();
  const { data: pending } = usePendingEmailChange();
  const [sentTo, setSentTo] = useState<string>();
  const { email, emailVerified } = user;

  return (
    <Card title={t('email')} lead={t('emailLead')}>
      <LeftBehindFactor />
      {!emailVerified && sentTo === email && (
        <Notice tone="good">{t('verificationSent', { email })}</Notice>
      )}
      <Rows>
        <Row
          icon={<Mail />}
          title={
            <>
              {email}{' '}
              <Badge tone={emailVerified ? 'good' : 'warning'}>
                {t(emailVerified ? 'verified' : 'notVerified')}
              </Badge>
            </>
          }
        >
          {!emailVerified && (
            <ActionButton
              action={() => api.resendVerification({ email }).then(() => setSentTo(email))}
            >
              {t('verify')}
            </ActionButton>
          )}
          <DialogButton label={t('changeEmail')} title={t('changeEmail')}>
            {(close) => <EmailForm present={email} close={close} />}
          </DialogButton>
        </Row>
        {pending && <PendingRow present={email} change={pending} />}
      </Rows>
    </Card>
  );
}

function FactorStaysWarning({ email }: { email: string }) {
  const t = useTexts(texts);
  if (!useMfaStatus().data?.accountEmailFactorId) return null;

  return <Notice tone="warning">{t('factorWillStay', { email })}</Notice>;
}

function EmailForm({ present, close }: { present: string; close(): void }) {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();

  async function send({ text, request }: Values) {
    const email = text('email').trim();
    await api.requestEmailChange({ email }, request);
    close();
    toast(t('linkSent', { email }));
  }

  return (
    <Form submit={t('sendLink')} onSubmit={send} onCancel={close}>
      <p className="pn-muted">{t('changeEmailLead', { email: present })}</p>
      <EmailField label={t('newEmail')} autoComplete="email" />
      <FactorStaysWarning email={present} />
    </Form>
  );
}

function PendingRow({ present, change }: { present: string; change: PendingEmailChangeFragment }) {
  const t = useTexts(texts);
  const format = useFormat();
  const toast = useToast();
  const { api } = usePostern();
  const { email, expiresAt } = change;

  return (
    <Row
      icon={<MailQuestion />}
      title={
        <>
          {email} <Badge tone="warning">{t('awaitingConfirmation')}</Badge>
        </>
      }
      detail={t('pendingEmailDetail', { time: format.dateAndTime(expiresAt) })}
      below={<FactorStaysWarning email={present} />}
    >
      <ActionButton
        action={(request) =>
          api.requestEmailChange({ email }, request).then(() => toast(t('linkSent', { email })))
        }
      >
        {t('sendAgain')}
      </ActionButton>
      <ActionButton action={() => api.cancelEmailChange().then(() => toast(t('changeCancelled')))}>
        {t('cancelChange')}
      </ActionButton>
    </Row>
  );
}
