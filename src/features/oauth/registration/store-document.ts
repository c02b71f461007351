import { isDeepStrictEqual } from 'node:util';
import { LockMode } from '@mikro-orm/core';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { findAudienceHolders } from '../../../core/oauth/audiences.ts';
import { type Client, findClient, weakensAuthentication } from '../../../core/oauth/clients.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { transaction } from '../../../db/database.ts';
import { OAuthClient } from '../../../db/entities/oauth.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { changeSetUp } from '../../admin/applications/change-set-up.ts';
import { addClient } from './add-client.ts';
import type { Fetched } from './fetch-document.ts';

type Document = Extract<Fetched, { outcome: 'read' }>;

export function storeNewDocument(call: Call, url: string, document: Document): Promise<Client> {
  return changeSetUp(call, async (tx) => {
    const byAnotherReplica = await findClient(tx, url);
    if (byAnotherReplica) return byAnotherReplica;

    // An ID token's `aud` is the client's id, so an API at this URL would take it for an access
    // token.
    if ((await findAudienceHolders(tx, url)).length > 0) {
      throw new OAuthError('invalid_client', 'The URL of an API cannot be a client_id.');
    }

    return addClient(tx, {
      ...document.settings,
      id: newId(),
      publicId: url,
      source: 'METADATA_DOCUMENT',
      cachedUntil: addSeconds(tx.clock.now(), document.seconds),
    });
  });
}

/** Returns null if the client has been deleted since it was read. */
export function storeRenewedDocument(
  call: Call,
  { id, publicId }: Client,
  { settings, seconds }: Document,
): Promise<Client | null> {
  return transaction(call, async (tx) => {
    const lock = { lockMode: LockMode.PESSIMISTIC_WRITE };
    const before = await tx.db.em.findOne(OAuthClient, { id, publicId }, lock);
    if (!before) return null;

    const stored: Record<string, unknown> = before;
    const fields = Object.entries(settings)
      .filter(([field, value]) => !isDeepStrictEqual(value, stored[field]))
      .map(([field]) => field);

    const changes = {
      ...(fields.length > 0 && { ...settings, version: before.version + 1 }),
      cachedUntil: addSeconds(tx.clock.now(), seconds),
    };
    await tx.db.em.nativeUpdate(OAuthClient, id, { ...changes });

    if (fields.length > 0) {
      await recordEvent(tx, { type: 'oauth_client.updated', data: { clientId: id, fields } });
    }

    const after = { ...before, ...changes };
    if (weakensAuthentication(before, after))
      await endSessions(tx, { clientId: id }, 'client_changed');
    return after;
  });
}

/** After its host has withdrawn a document, the old copy serves in no outage. */
export async function dropCopy({ db }: Call, { id, cachedUntil }: Client): Promise<void> {
  if (cachedUntil)
    await db.em.nativeUpdate(OAuthClient, { id, cachedUntil }, { cachedUntil: null });
}
