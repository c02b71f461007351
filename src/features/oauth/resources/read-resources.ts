import { LockMode } from '@mikro-orm/core';
import type { Call } from '../../../core/call/call.ts';
import { type Resource, spellingsOf } from '../../../core/oauth/resources.ts';
import { OAuthResource } from '../../../db/entities/oauth.ts';
import { findPage, type Page, type PageRequest } from '../../../db/queries/page.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { readApplicationRow } from '../../admin/applications/read-applications.ts';

/** Takes the resource's id or its URL. A transaction also locks the row. */
export async function readResource({ db }: Call, id: string): Promise<Resource> {
  const where = { ...(isId(id) ? { id } : { url: spellingsOf(id) }), deletedAt: null };
  const lock = db.inTransaction ? { lockMode: LockMode.PESSIMISTIC_WRITE } : {};

  const resource = await db.em.findOne(OAuthResource, where, lock);
  if (!resource) throw notFound('OAuth resource');
  return resource;
}

export async function listResources(
  call: Call,
  { applicationId, ...request }: PageRequest & { applicationId?: string | null },
): Promise<Page<Resource>> {
  if (applicationId != null) await readApplicationRow(call, applicationId);

  const where = { deletedAt: null, ...(applicationId && { applicationId }) };
  return findPage(request, (after, options) =>
    call.db.em.find(OAuthResource, { ...where, ...after }, options),
  );
}
