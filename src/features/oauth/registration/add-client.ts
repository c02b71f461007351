import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { OAuthClient } from '../../../db/entities/oauth.ts';
import { IS_UNUSED_CLIENT } from '../../../db/queries/unused-client.ts';
import type { Settings } from './client-metadata.ts';
import { registrationLimits } from './registration-limits.ts';

type NewClient = Settings &
  Pick<Client, 'id' | 'publicId' | 'source'> &
  Partial<Pick<Client, 'secretHash' | 'scopes' | 'cachedUntil'>>;

const REMOVE_OLDEST = `
  delete from oauth_clients where id = any(array(
    select id from oauth_clients where ${IS_UNUSED_CLIENT} and id = any(array(
      select id from oauth_clients where source = $1 and last_used_at is null
      order by created_at desc, id desc offset $2))
    for update skip locked))`;

/**
 * Stores a client that introduced itself. At the limit the oldest unused one makes room, because a
 * refusal would let a flood keep every real client out.
 */
export async function addClient(tx: Call, client: NewClient): Promise<Client> {
  const { id, publicId, source, authMethod, grantTypes } = client;
  await tx.db.query(REMOVE_OLDEST, [source, registrationLimits.unused.max - 1]);

  await tx.db.em.insert(OAuthClient, {
    ...client,
    applicationId: null,
    thirdParty: true,
    active: true,
    createdAt: tx.clock.now(),
  });

  const data = { clientId: id, publicId, source, authMethod, grantTypes };
  await recordEvent(tx, { type: 'oauth_client.registered', data });
  return tx.db.em.findOneOrFail(OAuthClient, id);
}
