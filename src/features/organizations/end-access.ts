import { revokeApiKeys } from '../../core/access/revoke-api-keys.ts';
import type { Call } from '../../core/call/call.ts';
import { revokeSessions } from '../../core/sessions/revoke-sessions.ts';

/** Revokes the sessions and API keys in a locked organization: one member's, or everyone's. */
export async function endAccess(
  tx: Call,
  where: { organizationId: string; userId?: string },
  reason: string,
): Promise<void> {
  await revokeSessions(tx, where, reason);
  await revokeApiKeys(tx, where, reason);
}
