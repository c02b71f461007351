import type { Authority } from '../../core/access/authority.ts';
import { roleLimits } from '../../core/access/organization-input.ts';
import { builtInRoles, OWNER, permissionsOf } from '../../core/access/permissions.ts';
import { checkHoldsPermissions, findPermissions } from '../../core/access/roles/assign-roles.ts';
import { newRole, roleChanges } from '../../core/access/roles/role-input.ts';
import { templatesBeingRemoved } from '../../core/access/roles/template-removal.ts';
import { continueBulkChanges } from '../../core/bulk/continue-bulk-change.ts';
import { startBulkChange } from '../../core/bulk/start-bulk-change.ts';
import type { Call } from '../../core/call/call.ts';
import { unlessDoneBefore } from '../../core/events/done-before.ts';
import { changesBetween, recordNamedEvent, roleSubject } from '../../core/events/named-events.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { Role } from '../../db/entities/organization.ts';
import { SsoConnection } from '../../db/entities/sso.ts';
import { checkVersion } from '../../db/queries/check-version.ts';
import type { OrganizationRole } from '../../db/queries/roles-of.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { conflict, forbidden, notFound } from '../../platform/errors/errors.ts';
import { parseInput } from '../../platform/formats/input.ts';
import { changeOrganization } from './change-organization.ts';
import { isBeingRemoved, roleRemoval } from './members/remove-role.ts';

interface RoleKey {
  organizationId: string;
  roleId: string;
}

function findOwnRole(authority: Authority, roleId: string): OrganizationRole {
  const role = authority.roles.find(({ id }) => id === roleId);
  if (!role) throw notFound('role');
  if (role.fromTemplate) throw forbidden('ROLE_PROTECTED', errorTexts.templateRoleFixed());
  return role;
}

function countsAsOwn({ slug, fromTemplate }: OrganizationRole): boolean {
  return !fromTemplate || builtInRoles.has(slug);
}

export async function createRole(
  call: Call,
  input: { organizationId: string },
): Promise<OrganizationRole> {
  const { organizationId } = input;
  const { slug, name, description = null, ...given } = parseInput(newRole, input);
  const permissions = findPermissions(call.config, given.permissions, 'permissions');

  // The holders of a deleted role must not get a new one that has its slug.
  if (await isBeingRemoved(call, organizationId, slug)) {
    await continueBulkChanges(call, roleRemoval, organizationId);
  }

  return changeOrganization(call, organizationId, 'roles.manage', async (tx, authority) => {
    checkHoldsPermissions(authority, permissions);
    if (authority.roles.some((role) => role.slug === slug)) {
      throw conflict('SLUG_TAKEN', errorTexts.roleSlugTaken());
    }
    if ((await templatesBeingRemoved(tx)).includes(slug)) {
      throw conflict('SLUG_TAKEN', errorTexts.roleSlugNotFreeYet());
    }
    if (authority.roles.filter(countsAsOwn).length >= roleLimits.count) {
      throw conflict('LIMIT_REACHED', errorTexts.tooManyRoles({ max: roleLimits.count }));
    }

    const role = { id: newId(), organizationId, slug, name, description, permissions, version: 1 };
    await tx.db.em.insert(Role, role);
    await recordEvent(tx, {
      type: 'role.created',
      organizationId,
      data: { roleId: role.id, slug, permissions },
    });
    return { ...role, fromTemplate: false };
  });
}

export function updateRole(
  call: Call,
  input: RoleKey & { expectedVersion?: number | null },
): Promise<OrganizationRole> {
  const { organizationId, roleId } = input;
  const changes = parseInput(roleChanges, input);
  const fields = Object.keys(changes);
  if (changes.permissions) {
    changes.permissions = findPermissions(call.config, changes.permissions, 'permissions');
  }

  return changeOrganization(call, organizationId, 'roles.manage', async (tx, authority) => {
    const role = findOwnRole(authority, roleId);
    if (role.slug === OWNER) throw forbidden('ROLE_PROTECTED', errorTexts.ownerRoleFixed());
    checkVersion(role, input.expectedVersion);
    if (fields.length === 0) return role;

    const update = { ...changes, version: role.version + 1 };
    const updated = { ...role, ...update };
    const before = permissionsOf(tx.config, [role]);
    const permissions = permissionsOf(tx.config, [updated]);
    const added = permissions.filter((key) => !before.includes(key));
    checkHoldsPermissions(authority, added);

    await tx.db.em.nativeUpdate(Role, roleId, update);
    const changed = changesBetween({ ...role, permissions: before }, { ...updated, permissions }, [
      'name',
      'description',
      'permissions',
    ]);
    await recordNamedEvent(tx, {
      type: 'role.updated',
      organizationId,
      data: { roleId, slug: role.slug, fields, permissions },
      subjects: [{ subject: roleSubject(role.slug), name: role.name, changes: changed }],
    });
    return updated;
  });
}

export function deleteRole(call: Call, { organizationId, roleId }: RoleKey): Promise<void> {
  const ifRepeated = unlessDoneBefore(call, {
    type: 'role.deleted',
    organizationId,
    data: { roleId },
  });

  return changeOrganization(call, organizationId, 'roles.manage', async (tx, authority) => {
    const { slug, name } = findOwnRole(authority, roleId);
    if (builtInRoles.has(slug)) {
      throw forbidden('ROLE_PROTECTED', errorTexts.builtInRoleFixed());
    }

    // Nothing may keep referring to the slug, or its holders would get a later role with that slug.
    if (await tx.db.em.count(SsoConnection, { organizationId, defaultRoleSlug: slug })) {
      throw conflict('ROLE_IN_USE', errorTexts.roleIsSsoDefault());
    }
    await tx.db.kysely
      .updateTable('invitations')
      .set((eb) => ({ roleSlugs: eb.fn('array_remove', ['roleSlugs', eb.val(slug)]) }))
      .where('organizationId', '=', organizationId)
      .where((eb) => eb('roleSlugs', '@>', eb.val([slug])))
      .execute();
    await startBulkChange(tx, roleRemoval, organizationId, { slug });
    await tx.db.em.nativeDelete(Role, roleId);
    await recordNamedEvent(tx, {
      type: 'role.deleted',
      organizationId,
      data: { roleId, slug },
      subjects: [{ subject: roleSubject(slug), name }],
    });
  }).catch(ifRepeated);
}
