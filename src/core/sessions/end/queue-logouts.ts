import { OAuthClient } from '../../../db/entities/oauth.ts';
import type { Session } from '../../../db/entities/session.ts';
import type { BatchScope } from '../../bulk/bulk-kind.ts';
import { logoutJob } from '../../oauth/logout-job.ts';

type Revoked = Pick<
  Session,
  'id' | 'userId' | 'applicationId' | 'clientId' | 'access' | 'generation'
>;

/** A grant that was never taken up is still at generation 0, and its client has no ID token. */
function gaveIdToken({ access, generation }: Revoked): boolean {
  return generation > 0 && access?.scopes.includes('openid') === true;
}

/** Queues a back-channel logout for each of these sessions whose client wants one. */
export async function queueLogouts(tx: BatchScope, revoked: Revoked[]): Promise<void> {
  const grants = revoked.filter(gaveIdToken);
  if (grants.length === 0) return;

  const clients = await tx.db.em.find(OAuthClient, {
    id: grants.flatMap(({ clientId }) => clientId ?? []),
    backchannelLogoutUrl: { $ne: null },
  });

  for (const { id: sessionId, userId, applicationId, clientId } of grants) {
    const client = clients.find(({ id }) => id === clientId);
    if (!client?.backchannelLogoutUrl) continue;

    const { id, publicId, backchannelLogoutUrl: url } = client;
    const { directoryId } = tx.application;
    const grant = { sessionId, userId, applicationId, directoryId };

    await tx.jobs.enqueue(
      tx.db,
      logoutJob,
      { url, clientId: id, publicId, ...grant },
      // Deleting a user discards the jobs about them, and this one must outlive that.
      { class: 'logout', shares: { requester: id }, about: [] },
    );
  }
}
