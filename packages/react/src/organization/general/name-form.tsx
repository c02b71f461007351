import type { OrganizationFragment as Organization } from '@postern/client';
import { useState } from 'react';
import { hasReason } from '../../data/failures.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { ScreenError } from '../../ui/feedback/problem.tsx';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Field } from '../../ui/forms/fields.tsx';
import { Form, type Values } from '../../ui/forms/form.tsx';
import { texts } from '../texts.ts';

export function NameForm({
  organization,
  onClose,
}: {
  organization: Organization;
  onClose(): void;
}) {
  const { id: organizationId, name, version: expectedVersion } = organization;
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();

  // Until the person types, the field follows the stored name.
  const [edit, setEdit] = useState<{ from: string; to: string }>();
  const isOvertaken = edit && edit.from !== name && edit.to !== name;

  async function save({ text, request }: Values) {
    try {
      await api.updateOrganization(
        { organizationId, name: text('name'), expectedVersion },
        request,
      );
    } catch (error) {
      throw hasReason(error, 'VERSION_MISMATCH') ? new ScreenError(t('changedMeanwhile')) : error;
    }
    onClose();
    toast(t('saved'));
  }

  return (
    <Form submit={t('save')} onSubmit={save} onCancel={onClose}>
      <Field
        name="name"
        label={t('name')}
        autoComplete="organization"
        hint={isOvertaken && t('renamedMeanwhile', { name })}
        value={edit?.to ?? name}
        onChange={({ currentTarget: { value } }) =>
          setEdit(value === name ? undefined : { from: edit?.from ?? name, to: value })
        }
      />
    </Form>
  );
}
