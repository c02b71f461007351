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
] as const;

/** For an account that changes hands or is deleted. The password and sessions are the caller's. */
export async function removeCredentials(tx: Call, userId: string): Promise<void> {
  await revokeCertificates(tx, userId);

  for (const table of CREDENTIAL_TABLES) {
    await tx.db.kysely.deleteFrom(table).where('userId', '=', userId).execute();
  }
}
