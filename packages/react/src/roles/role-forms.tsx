import { useState } from 'react';
import { hasReason } from '../data/failures.ts';
import { useOrganization } from '../data/viewer.ts';
import { PermissionChoices } from '../permissions/permission-choices.tsx';
import { useRoleWords } from '../permissions/use-role-words.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { ScreenError } from '../ui/feedback/problem.tsx';
import { useToast } from '../ui/feedback/toast.tsx';
import { fieldError } from '../ui/forms/field-error.ts';
import { Field } from '../ui/forms/fields.tsx';
import { Form, type Values } from '../ui/forms/form.tsx';
import { useTicks } from '../ui/forms/use-ticks.ts';
import { texts } from './texts.ts';
import { type Role, useRoles } from './use-roles.ts';

const MAX_SLUG_LENGTH = 40;

function slugFrom(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain.match(/[a-z0-9]+/g) ?? [];
  return words.join('-').slice(0, MAX_SLUG_LENGTH).replace(/-$/, '');
}

export function NewRoleForm({ onClose }: { onClose(): void }) {
  const t = useTexts(texts);
  const toast = useToast();
  const roles = useRoles();
  const { chosen, tick } = useTicks([]);
  const [name, setName] = useState('');
  const [typedSlug, setSlug] = useState<string>();
  const slug = typedSlug ?? slugFrom(name);

  async function create({ optional, request }: Values) {
    const given = { name, slug, description: optional('description'), permissions: chosen };
    const { role } = await roles.create(given, request).catch((error) => {
      throw hasReason(error, 'SLUG_TAKEN') ? fieldError('slug', t('slugTaken', { slug })) : error;
    });
    onClose();
    toast(t('created', { name: role.name }));
  }

  return (
    <Form submit={t('create')} onSubmit={create} onCancel={onClose}>
      <Field
        name="name"
        label={t('name')}
        autoFocus
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
      <Field
        name="slug"
        label={t('slug')}
        hint={t('slugHint')}
        autoCapitalize="none"
        spellCheck={false}
        value={slug}
        onChange={(event) => setSlug(event.currentTarget.value)}
      />
      <Field name="description" label={t('description')} optional />
      <PermissionChoices name="permissions" chosen={chosen} onChange={tick} roles={roles.data} />
    </Form>
  );
}

/** Shows the role as it is now, with the person's own edits laid over it. Only those are sent. */
export function EditRoleForm({ role, onClose }: { role: Role; onClose(): void }) {
  const t = useTexts(texts);
  const toast = useToast();
  const roles = useRoles();
  const words = useRoleWords();
  const { roleSlugs } = useOrganization();
  const { chosen, isChanged, tick } = useTicks(role.permissions);
  const [edits, setEdits] = useState<{ name?: string; description?: string }>({});
  const [openedAt] = useState(role.version);

  async function save({ request }: Values) {
    const changes = isChanged ? { ...edits, permissions: chosen } : edits;
    const saved = await roles.update(role, changes, request).catch((error) => {
      throw hasReason(error, 'VERSION_MISMATCH') ? new ScreenError(t('notSaved')) : error;
    });
    onClose();
    toast(t('saved', { name: words(saved.role.name) }));
  }

  return (
    <Form submit={t('save')} onSubmit={save} onCancel={onClose}>
      <Field
        name="name"
        label={t('name')}
        autoFocus
        value={edits.name ?? words(role.name)}
        onChange={(event) => setEdits({ ...edits, name: event.currentTarget.value })}
      />
      <Field
        name="description"
        label={t('description')}
        optional
        value={edits.description ?? words(role.description ?? '')}
        onChange={(event) => setEdits({ ...edits, description: event.currentTarget.value })}
      />
      <PermissionChoices
        name="permissions"
        chosen={chosen}
        onChange={tick}
        kept={role.permissions}
        roles={roles.data?.filter(({ id, builtIn }) => builtIn || id !== role.id)}
      />
      {isChanged && role.slug === 'admin' && <Notice>{t('stopsGrowing')}</Notice>}
      {isChanged && roleSlugs.includes(role.slug) && <Notice>{t('ownRole')}</Notice>}
      {role.version !== openedAt && <Notice tone="warning">{t('changedMeanwhile')}</Notice>}
    </Form>
  );
}
