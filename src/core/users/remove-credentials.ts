import type { Call } from '../call/call.ts';
import { revokeCertificates } from '../devices/revoke-certificates.ts';

/** Every table, keyed by `user_id`, whose rows help someone to sign in as that user. */
const CREDENTIAL_TABLES = [
  'identities',
  'factors',
  'recovery_codes',
  'trusted_browsers',
  'sent_codes',
  'devices',
  'oauth_consents',
] as const;

/**
 * Deletes a user's credentials when the account is claimed or deleted. The caller must clear the
 * password and revoke the sessions itself.
 */
export async function removeCredentials(tx: Call, userId: string): Promise<void> {
  await revokeCertificates(tx, userId);

  for (const table of CREDENTIAL_TABLES) {
    await tx.db.kysely.deleteFrom(table).where('userId', '=', userId).execute();
  }
}
