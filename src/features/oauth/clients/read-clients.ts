import { LockMode } from '@mikro-orm/core';
import type { Call } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { type ClientSource, OAuthClient } from '../../../db/entities/oauth.ts';
import { findPage, type Page, type PageRequest } from '../../../db/queries/page.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { readApplicationRow } from '../../admin/applications/read-applications.ts';

export interface ClientFilter extends PageRequest {
  applicationId?: string | null;
  source?: ClientSource | null;
}

/** Takes the client's id, or the URL of its metadata document. A transaction also locks the row. */
export async function readClient({ db }: Call, id: string): Promise<Client> {
  const where = { ...(isId(id) ? { id } : { publicId: id }), deletedAt: null };
  const lock = db.inTransaction ? { lockMode: LockMode.PESSIMISTIC_WRITE } : {};

  const client = await db.em.findOne(OAuthClient, where, lock);
  if (!client) throw notFound('OAuth client');
  return client;
}

export async function listClients(
  call: Call,
  { applicationId, source, ...request }: ClientFilter,
): Promise<Page<Client>> {
  if (applicationId != null) await readApplicationRow(call, applicationId);

  const where = {
    deletedAt: null,
    ...(applicationId && { applicationId }),
    ...(source && { source }),
  };
  return findPage(request, (after, options) =>
    call.db.em.find(OAuthClient, { ...where, ...after }, options),
  );
}

/** When the secret from before the last rotation stops working, if it still works. */
export function overlapEndOf({ clock }: Call, client: Client): Date | null {
  const end = client.previousSecretExpiresAt;
  return client.previousSecretHash && end && end > clock.now() ? end : null;
}
