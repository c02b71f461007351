import { CircleCheck, Link2Off, MailCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSignInOptions } from '../data/viewer.ts';
import { StepPanel } from '../sign-in/step-panel.tsx';
import { useTexts } from '../texts/use-texts.ts';
import { Pending } from '../ui/feedback/loading.tsx';
import { Notice } from '../ui/feedback/notice.tsx';
import { EmailField } from '../ui/forms/fields.tsx';
import { Form } from '../ui/forms/form.tsx';
import type { MailedLink } from './hooks/use-mailed-link.ts';
import { Onward } from './onward.tsx';
import { texts } from './texts.ts';

/** Stands in for a screen until both its link and the application are known. */
export function Checking({ of }: { of: Pick<MailedLink, 'error' | 'reload'> }) {
  const t = useTexts(texts);
  const options = useSignInOptions();
  const reload = () => Promise.all([of.reload(), options.reload()]);

  return (
    <StepPanel title={t('checking')}>
      <Pending of={{ error: of.error ?? options.error, reload }} />
    </StepPanel>
  );
}

export function OtherAccountNotice({ of: { link, otherEmail } }: { of: MailedLink }) {
  const t = useTexts(texts);
  if (!link || !otherEmail) return null;

  const email = <b>{link.account?.email ?? link.email}</b>;
  return <Notice>{t.rich('otherAccount', { current: <b>{otherEmail}</b>, email })}</Notice>;
}

export function DonePanel({ of, title, lead }: { of: MailedLink; title: string; lead: ReactNode }) {
  return (
    <StepPanel icon={<CircleCheck />} title={title} lead={lead}>
      <OtherAccountNotice of={of} />
      <Onward email={of.link?.email} otherEmail={of.otherEmail} />
    </StepPanel>
  );
}

/** Says why a link does not work. */
export function DeadPanel({
  of: { link, status },
  children,
}: {
  of: MailedLink;
  children: ReactNode;
}) {
  const t = useTexts(texts);
  const why = status === 'expired' ? 'expired' : 'used';

  return (
    <StepPanel
      icon={<Link2Off />}
      title={t(link ? 'deadTitle' : 'invalidTitle')}
      lead={link ? t.rich(why, { email: <b>{link.email}</b> }) : t('invalid')}
    >
      {children}
    </StepPanel>
  );
}

interface RenewalProps {
  of: MailedLink & { sendNewLink(email: string): Promise<unknown> };
  sent: 'verifyRenewed' | 'resetRenewed' | 'magicRenewed';
}

/** Offers a new link in place of a dead one. It asks for the address if that is not known. */
export function RenewalPanel({ of, sent }: RenewalProps) {
  const t = useTexts(texts);
  const [sentTo, setSentTo] = useState<string>();
  const known = of.link?.email;

  async function send(email: string): Promise<void> {
    await of.sendNewLink(email);
    setSentTo(email);
  }

  if (sentTo) {
    return (
      <StepPanel
        icon={<MailCheck />}
        title={t('renewedTitle')}
        lead={t.rich(sent, { email: <b>{sentTo}</b> })}
      >
        <Onward lesser email={sentTo} />
      </StepPanel>
    );
  }
  return (
    <DeadPanel of={of}>
      <Form submit={t('renew')} onSubmit={({ text }) => send(known ?? text('email'))}>
        {!known && <EmailField />}
      </Form>
      <Onward lesser email={known} />
    </DeadPanel>
  );
}
