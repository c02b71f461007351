import type { AccountDeletionPreviewFragment } from '@postern/client';
import { useUser } from '../../data/viewer.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { WhenLoaded } from '../../ui/feedback/loading.tsx';
import { DialogButton } from '../../ui/forms/buttons.tsx';
import { fieldError } from '../../ui/forms/field-error.ts';
import { EmailField } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { texts } from '../texts.ts';
import { useAccountDeletionPreview } from '../use-account.ts';
import { BlockingOrganizations } from './blocking-organizations.tsx';

export function DeleteCard() {
  const t = useTexts(texts);
  const preview = useAccountDeletionPreview();

  // If an organization loses its other owner while the dialog is open, the list takes its place.
  const button = preview.data?.blockingOrganizationCount === 0 && (
    <DialogButton className="pn-button pn-danger" label={t('delete')} title={t('deleteTitle')}>
      {(close) => preview.data && <DeleteForm preview={preview.data} close={close} />}
    </DialogButton>
  );

  return (
    <Card title={t('delete')} lead={t('deleteLead')} action={button}>
      <WhenLoaded of={preview}>{() => null}</WhenLoaded>
      <BlockingOrganizations preview={preview.data} />
    </Card>
  );
}

const comparable = (email: string) => email.trim().toLowerCase().normalize();

function DeleteForm(props: { preview: AccountDeletionPreviewFragment; close(): void }) {
  const t = useTexts(texts);
  const { api } = usePostern();
  const email = useUser().user?.email ?? '';
  const { membershipCount, invitationCount, apiKeyCount } = props.preview;

  function confirm({ text }: Values) {
    if (comparable(text('email')) === comparable(email)) return api.deleteMyAccount();

    throw fieldError('email', t('deleteMismatch'));
  }

  return (
    <Form danger submit={t('delete')} onSubmit={confirm} onCancel={props.close}>
      <div className="pn-stack pn-tight">
        <p>{t.rich('deleteIntro', { email: <b>{email}</b> })}</p>
        <ul className="pn-consequences">
          <li>{t('deletesProfile')}</li>
          <li>{t('deletesSessions')}</li>
          {membershipCount > 0 && <li>{t('deletesMemberships', { count: membershipCount })}</li>}
          {invitationCount > 0 && <li>{t('deletesInvitations', { count: invitationCount })}</li>}
          {apiKeyCount > 0 && <li>{t('deletesApiKeys', { count: apiKeyCount })}</li>}
        </ul>
      </div>
      <EmailField label={t('deleteConfirmation')} autoComplete="off" />
    </Form>
  );
}
