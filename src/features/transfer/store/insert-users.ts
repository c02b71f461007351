import type { Call } from '../../../core/call/call.ts';
import { recordEvents } from '../../../core/events/record-event.ts';
import { encryptTotp, totpSettings } from '../../../core/factors/totp.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import type { FactorRecord } from '../factor-record.ts';
import type { UserRecord } from '../user-record.ts';
import { insertRows, type TableRow } from './insert-rows.ts';

/**
 * Inserts the users whose address and ids are free, with their enrollments, identities and factors.
 * Returns the users that it inserted.
 */
export async function insertUsers(tx: Call, users: UserRecord[], source: string) {
  const all = users.map((user) => ({ user, id: user.id ?? newId() }));
  const importedAt = tx.clock.now().toISOString();
  const rows = all.map(({ user, id }) => userRow(tx, user, id, importedAt));
  const stored = await insertRows(tx, 'users', rows, 'on conflict do nothing returning id');

  const storedIds = new Set(stored.map((row) => row.id));
  const inserted = all.filter(({ id }) => storedIds.has(id));
  if (inserted.length === 0) return new Set<UserRecord>();

  const owned = (rowsOf: (user: UserRecord) => TableRow[]) =>
    inserted.flatMap(({ user, id }) =>
      rowsOf(user).map((row) => ({ id: newId(), user_id: id, ...row })),
    );

  await insertRows(
    tx,
    'enrollments',
    owned((user) => enrollmentRows(tx, user)),
  );
  await insertRows(
    tx,
    'identities',
    owned((user) => identityRows(tx, user)),
  );
  await insertRows(
    tx,
    'factors',
    owned((user) => user.factors.map((one) => factorRow(tx, one))),
  );

  // Not `user.created`: a webhook that welcomes new users must not greet these.
  await recordEvents(
    tx,
    inserted.map(({ id }) => ({ type: 'user.imported', userId: id, data: { source } })),
  );

  return new Set(inserted.map(({ user }) => user));
}

function userRow(tx: Call, user: UserRecord, id: string, importedAt: string): TableRow {
  return {
    id,
    directory_id: tx.application.directoryId,
    external_id: user.externalId,
    email: user.email,
    email_verified: user.emailVerified,
    contested: user.contested,
    display_name: user.displayName,
    locale: user.locale,
    metadata: user.metadata,
    admin_metadata: Object.keys(user.adminMetadata).length > 0 ? user.adminMetadata : null,
    status: user.disabled ? 'DISABLED' : 'ACTIVE',
    superadmin: user.superadmin,
    mfa_required: user.mfaRequired,
    password_hash: user.passwordHash,
    created_at: user.createdAt,
    last_sign_in_at: user.lastSignInAt,
    imported_at: importedAt,
  };
}

function enrollmentRows(tx: Call, { enrollment, createdAt }: UserRecord): TableRow[] {
  if (enrollment === null) return [];

  return [{ application_id: tx.application.id, status: enrollment, created_at: createdAt }];
}

function identityRows(tx: Call, user: UserRecord): TableRow[] {
  return user.identities.map(({ createdAt, lastUsedAt, ...identity }) => ({
    ...identity,
    directory_id: tx.application.directoryId,
    created_at: createdAt,
    last_used_at: lastUsedAt,
  }));
}

function factorRow(tx: Call, factor: FactorRecord): TableRow {
  const totp = factor.kind === 'TOTP' ? factor : undefined;
  const passkey = factor.kind === 'PASSKEY' ? factor : undefined;
  const createdAt = factor.createdAt ?? tx.clock.now();

  return {
    kind: factor.kind,
    label: factor.label,
    is_default: factor.isDefault,
    encrypted_secret: totp && encryptTotp(tx, totpSettings.parse(totp)),
    spent_until: totp?.spentUntil,
    destination: 'destination' in factor ? factor.destination : null,
    relying_party_id: passkey?.relyingPartyId,
    credential_id: passkey?.credentialId,
    public_key: passkey?.publicKey,
    sign_count: passkey?.signCount,
    transports: passkey?.transports,
    backed_up: passkey?.backedUp,
    user_verified: passkey?.userVerified,
    created_at: createdAt,
    confirmed_at: createdAt,
    last_used_at: factor.lastUsedAt,
  };
}
