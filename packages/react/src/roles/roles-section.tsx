import { Plus, Shield } from 'lucide-react';
import { useState } from 'react';
import { useOrganization } from '../data/viewer.ts';
import { PermissionGaps } from '../permissions/permission-notes.tsx';
import { usePermissions } from '../permissions/use-permissions.ts';
import { useRoleWords } from '../permissions/use-role-words.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { useToast } from '../ui/feedback/toast.tsx';
import { ConfirmButton, DialogButton } from '../ui/forms/buttons.tsx';
import { Badge, Tags } from '../ui/layout/badges.tsx';
import { Card } from '../ui/layout/card.tsx';
import { Dialog } from '../ui/layout/dialog.tsx';
import { Facts } from '../ui/layout/facts.tsx';
import { List, Row } from '../ui/layout/rows.tsx';
import { EditRoleForm, NewRoleForm } from './role-forms.tsx';
import { texts } from './texts.ts';
import { type Role, useRoles } from './use-roles.ts';

function RoleFacts({ role }: { role: Role }) {
  const t = useTexts(texts);
  const words = useRoleWords();
  const names = role.permissions.map(usePermissions().nameOf);

  return (
    <Facts
      of={[
        [t('slug'), <code key="slug">{role.slug}</code>],
        [t('description'), words(role.description ?? '')],
        [t('permissions'), names.length > 0 ? <Tags key="tags" names={names} /> : t('none')],
      ]}
    />
  );
}

function RoleRow({ role, onEdit }: { role: Role; onEdit(): void }) {
  const t = useTexts(texts);
  const toast = useToast();
  const { data: roles, remove } = useRoles();
  const { can } = useOrganization();
  const words = useRoleWords();
  const name = words(role.name);
  const { permissions } = role;
  const mayEdit = can('roles.manage') && role.slug !== 'owner' && !role.fromTemplate;

  return (
    <Row
      icon={<Shield />}
      title={
        <>
          {name} {(role.builtIn || role.fromTemplate) && <Badge>{t('builtIn')}</Badge>}
        </>
      }
      detail={
        <>
          {role.description && <p>{words(role.description)}</p>}
          <p>{permissions.length > 0 ? t('count', { count: permissions.length }) : t('none')}</p>
          {role.fromTemplate ? (
            can('roles.manage') && <p>{t('fromTemplate')}</p>
          ) : (
            <PermissionGaps chosen={permissions} roles={roles} />
          )}
        </>
      }
    >
      {mayEdit ? (
        <button
          type="button"
          className="pn-button"
          aria-label={t('editNamed', { name })}
          onClick={onEdit}
        >
          {t('edit')}
        </button>
      ) : (
        <DialogButton label={t('view')} aria-label={t('viewNamed', { name })} title={name}>
          {() => <RoleFacts role={role} />}
        </DialogButton>
      )}
      {mayEdit && !role.builtIn && (
        <ConfirmButton
          label={t('delete')}
          aria-label={t('deleteNamed', { name })}
          title={t('deleteTitle', { name })}
          action={() => remove(role).then(() => toast(t('deleted', { name })))}
        >
          <p>{t('deleteWarning', { name })}</p>
        </ConfirmButton>
      )}
    </Row>
  );
}

export function RolesSection() {
  const t = useTexts(texts);
  const { can } = useOrganization();
  const words = useRoleWords();
  const roles = useRoles();
  const [editing, setEditing] = useState<Role>();

  const present = roles.data?.find(({ id }) => id === editing?.id);
  const stopEditing = () => setEditing(undefined);
  const create = can('roles.manage') && (
    <DialogButton
      className="pn-button pn-primary"
      label={
        <>
          <Plus /> {t('create')}
        </>
      }
      title={t('create')}
    >
      {(close) => <NewRoleForm onClose={close} />}
    </DialogButton>
  );

  return (
    <Card title={t('all')} action={create}>
      {can('roles.read') ? (
        <List of={roles} empty={t('empty')}>
          {(role) => <RoleRow key={role.id} role={role} onEdit={() => setEditing(role)} />}
        </List>
      ) : (
        <Notice>{t('cannotList')}</Notice>
      )}

      {editing && roles.data && (
        <Dialog title={t('editNamed', { name: words(editing.name) })} onClose={stopEditing}>
          {present ? (
            <EditRoleForm role={present} onClose={stopEditing} />
          ) : (
            <Notice tone="warning">{t('gone')}</Notice>
          )}
        </Dialog>
      )}
    </Card>
  );
}
