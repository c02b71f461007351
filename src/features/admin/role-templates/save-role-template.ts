import { isDeepStrictEqual } from 'node:util';
import { roleLimits } from '../../../core/access/organization-input.ts';
import { OWNER } from '../../../core/access/permissions.ts';
import { findPermissions } from '../../../core/access/roles/assign-roles.ts';
import { newRole, roleChanges } from '../../../core/access/roles/role-input.ts';
import { templatesBeingRemoved } from '../../../core/access/roles/template-removal.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { RoleTemplate } from '../../../db/entities/role-template.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { badInput, conflict } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeTemplates } from './change-templates.ts';
import { findRoleTemplate, listRoleTemplates } from './read-role-templates.ts';

interface NewRoleTemplate {
  slug: string;
  name: string;
  description?: string | null;
  permissions: readonly string[];
}

interface RoleTemplateUpdate {
  slug: string;
  name?: string | null;
  description?: string | null;
  permissions?: readonly string[] | null;
  expectedVersion?: number | null;
}

const FIELDS = ['name', 'description', 'permissions'] as const;

async function checkRoomFor(tx: Call, slug: string): Promise<void> {
  const templates = await listRoleTemplates(tx);
  if (templates.some((template) => template.slug === slug)) {
    throw conflict('SLUG_TAKEN', `The directory already has the role template "${slug}".`);
  }
  if (templates.length >= roleLimits.templates) {
    const message = `A directory can have at most ${roleLimits.templates} role templates.`;
    throw conflict('LIMIT_REACHED', message);
  }
  if ((await templatesBeingRemoved(tx)).includes(slug)) {
    throw conflict('SLUG_TAKEN', errorTexts.roleSlugNotFreeYet());
  }
}

export function createRoleTemplate(call: Call, input: NewRoleTemplate): Promise<RoleTemplate> {
  const { slug, name, description = null, ...given } = parseInput(newRole, input);
  const permissions = findPermissions(call.config, given.permissions, 'permissions');
  if (slug === OWNER) throw badInput('slug', errorTexts.ownerRoleFixed());

  return changeTemplates(call, async (tx) => {
    await checkRoomFor(tx, slug);

    const template = {
      id: newId(),
      directoryId: tx.application.directoryId,
      slug,
      name,
      description,
      permissions,
      version: 1,
      createdAt: tx.clock.now(),
    };
    await tx.db.em.insert(RoleTemplate, template);
    await recordEvent(tx, { type: 'role_template.created', data: { slug, permissions } });
    return template;
  });
}

/** Writes one row however many organizations there are, and nothing if no value differs. */
export function updateRoleTemplate(call: Call, input: RoleTemplateUpdate): Promise<RoleTemplate> {
  const { slug } = input;
  const changes = parseInput(roleChanges, input);
  if (changes.permissions) {
    changes.permissions = findPermissions(call.config, changes.permissions, 'permissions');
  }

  return changeTemplates(call, async (tx) => {
    const stored = await findRoleTemplate(tx, slug);
    checkVersion(stored, input.expectedVersion);

    const { name = stored.name, description = stored.description } = changes;
    const { permissions = stored.permissions } = changes;
    const update = { name, description, permissions, version: stored.version + 1 };
    const fields = FIELDS.filter((field) => !isDeepStrictEqual(update[field], stored[field]));
    if (fields.length === 0) return stored;

    await tx.db.em.nativeUpdate(RoleTemplate, stored.id, update);
    await recordEvent(tx, { type: 'role_template.updated', data: { slug, fields, permissions } });
    return { ...stored, ...update };
  });
}
