import { useRef } from 'react';
import { hasReason } from '../../data/failures.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { fieldError } from '../../ui/forms/field-error.ts';
import { Field } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { texts } from '../texts.ts';

export function CreateForm({
  onCreated,
  onClose,
}: {
  onCreated?(id: string): void;
  onClose(): void;
}) {
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  // If only the switch fails, another try must not create it again.
  const made = useRef<{ inputs: string; id: string }>(undefined);

  async function create({ text, request }: Values) {
    const input = { name: text('name'), slug: text('slug').trim().toLowerCase() || undefined };
    const inputs = JSON.stringify(input);
    if (made.current?.inputs !== inputs) {
      const { organization } = await api.createOrganization(input, request).catch((error) => {
        throw hasReason(error, 'SLUG_TAKEN') ? fieldError('slug', t('slugTaken')) : error;
      });
      made.current = { inputs, id: organization.id };
    }

    const organizationId = made.current.id;
    await api.switchOrganization({ organizationId, remember: true });
    toast(t('created', { name: input.name }));
    onClose();
    onCreated?.(organizationId);
  }

  return (
    <Form submit={t('create')} onSubmit={create} onCancel={onClose}>
      <p className="pn-muted">{t('createLead')}</p>
      <Field name="name" label={t('name')} autoComplete="organization" autoFocus />
      <Field
        name="slug"
        label={t('slug')}
        hint={t('slugHint')}
        autoCapitalize="none"
        spellCheck={false}
        optional
      />
    </Form>
  );
}
