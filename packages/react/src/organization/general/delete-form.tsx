import type { OrganizationFragment as Organization } from '@postern/client';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { fieldError } from '../../ui/forms/field-error.ts';
import { Field } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { texts } from '../texts.ts';

const plain = (name: string) => name.normalize('NFKC').replace(/\s+/g, '').toLowerCase();

export function DeleteForm(props: {
  organization: Organization;
  onClose(): void;
  onLeave?(): void;
}) {
  const { id: organizationId, name, slug } = props.organization;
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();

  async function remove({ text }: Values) {
    // The slug counts too, since a name may hold what this keyboard cannot type.
    if (![plain(name), slug].includes(plain(text('confirmation')))) {
      throw fieldError('confirmation', t('deleteMismatch'));
    }
    await api.deleteOrganization({ organizationId });
    toast(t('deleted', { name }));
    props.onLeave?.();
  }

  return (
    <Form danger submit={t('delete')} onSubmit={remove} onCancel={props.onClose}>
      <p>{t('deleteLead')}</p>
      <Field
        name="confirmation"
        label={t('deleteConfirm', { name })}
        spellCheck={false}
        autoFocus
      />
    </Form>
  );
}
