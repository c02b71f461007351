import { revokeKeysInOrganization } from '../../core/access/revoke-api-keys.ts';
import type { Call } from '../../core/call/call.ts';
import { endSessions } from '../../core/sessions/end/end-sessions.ts';

/** Ends the sessions and API keys in a locked organization: one member's, or everyone's. */
export async function endAccess(
  tx: Call,
  where: { organizationId: string; userId?: string },
  reason: string,
): Promise<void> {
  await endSessions(tx, where, reason);
  await revokeKeysInOrganization(tx, where, reason);
}
