import { useState } from 'react';
import { useOrganization, useUser } from '../data/viewer.ts';
import { PermissionChoices } from '../permissions/permission-choices.tsx';
import { usePermissions } from '../permissions/use-permissions.ts';
import { useRoles } from '../roles/use-roles.ts';
import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { ScreenError } from '../ui/feedback/problem.tsx';
import { useShowOnce } from '../ui/feedback/shown-once.tsx';
import { useToast } from '../ui/feedback/toast.tsx';
import { Field } from '../ui/forms/fields.tsx';
import { Form, type Values } from '../ui/forms/form.tsx';
import { useTicks } from '../ui/forms/use-ticks.ts';
import { ExpiryField, expiryIn } from './expiry-field.tsx';
import { RestrictionFields, restrictionsIn, useNameRefusedLine } from './restrictions.tsx';
import { texts } from './texts.ts';
import type { ApiKey, ApiKeys } from './use-api-keys.ts';

interface NewKeyProps {
  keys: ApiKeys;
  /** The key that is being rotated. */
  replaces?: ApiKey;

  onClose(): void;
}

export function NewKeyForm({ keys, replaces, onClose }: NewKeyProps) {
  const t = useTexts(texts);
  const format = useFormat();
  const { can } = useOrganization();
  const { nameOf } = usePermissions();
  const roles = useRoles();
  const showOnce = useShowOnce();
  const nameRefusedLine = useNameRefusedLine();
  const { chosen, tick } = useTicks(replaces?.scopes.filter(can) ?? []);
  const [openedAt] = useState(Date.now);
  const lacked = replaces?.scopes.filter((key) => !can(key)) ?? [];

  async function create(values: Values) {
    if (chosen.length === 0) throw new ScreenError(t('choosePermission'));

    const key = {
      name: values.text('name'),
      scopes: chosen,
      expiresAt: expiryIn(values, openedAt),
      ...restrictionsIn(values),
    };
    const { apiKey, secret } = await keys.create(key, values.request).catch(nameRefusedLine(key));
    onClose();
    showOnce({
      title: t('secretTitle', { name: apiKey.name }),
      label: t('secret'),
      secret,
      note: replaces && t('oldStillWorks', { prefix: replaces.prefix }),
    });
  }

  return (
    <Form submit={t('create')} onSubmit={create} onCancel={onClose}>
      {replaces && <p className="pn-muted">{t('rotateHint')}</p>}
      {lacked.length > 0 && (
        <Notice tone="warning">
          {t('rotateWithout', { permissions: format.list(lacked.map(nameOf)) })}
        </Notice>
      )}
      <Field
        name="name"
        label={t('name')}
        hint={t('nameHint')}
        autoFocus
        defaultValue={replaces?.name}
      />
      <ExpiryField like={replaces} />
      <PermissionChoices name="scopes" chosen={chosen} onChange={tick} roles={roles.data} />
      <RestrictionFields of={replaces} />
    </Form>
  );
}

/** Sends only what the person has edited, so it undoes nothing that someone else changed meanwhile. */
export function EditKeyForm(props: { keys: ApiKeys; apiKey: ApiKey; onClose(): void }) {
  const { keys, onClose } = props;
  const t = useTexts(texts);
  const toast = useToast();
  const nameRefusedLine = useNameRefusedLine();
  const [opened] = useState(props.apiKey);
  const isCreator = useUser().user?.id === opened.creatorId;

  async function save(values: Values) {
    const given = isCreator ? restrictionsIn(values) : opened;
    const ifEdited = <Value,>(value: Value, before: Value) =>
      String(value) === String(before) ? null : value;
    const changes = {
      name: ifEdited(values.text('name'), opened.name),
      allowedIps: ifEdited(given.allowedIps, opened.allowedIps),
      allowedReferrers: ifEdited(given.allowedReferrers, opened.allowedReferrers),
    };

    const { apiKey } = await keys.update(opened, changes).catch(nameRefusedLine(given));
    onClose();
    toast(t('saved', { name: apiKey.name }));
  }

  return (
    <Form submit={t('save')} onSubmit={save} onCancel={onClose}>
      <Field name="name" label={t('name')} autoFocus defaultValue={opened.name} />
      {isCreator ? (
        <RestrictionFields of={opened} />
      ) : (
        <p className="pn-hint">{t('onlyCreator')}</p>
      )}
      <p className="pn-hint">{t('editHint')}</p>
    </Form>
  );
}
