import type { Call } from '../../../core/call/call.ts';
import { revokeCertificates } from '../../../core/devices/revoke-certificates.ts';
import { forgetInEvents } from '../../../core/events/named-events.ts';
import { mailSubjectOf } from '../../../core/messages/queue-mail.ts';
import { unlocked } from '../../../core/users/passwords/check-password.ts';
import { Factor } from '../../../db/entities/factor.ts';
import { User } from '../../../db/entities/user.ts';
import { TOMBSTONE_DOMAIN } from '../../../platform/formats/email-address.ts';
import { removeFromInbox } from '../../../platform/messages/inbox.ts';
import { eraseAnswers } from '../../retries/stored-answers.ts';
import { eraseRemotes } from './erase-remotes.ts';

/**
 * These rows are revoked in batches instead. Sessions and keys are then kept, so that other services
 * can learn that their tokens are invalid.
 */
const REVOKED_TABLES = ['sessions', 'api_keys', 'invitations'];

/**
 * Finds the tables whose rows cascade from a user. It reads PostgreSQL's catalog, so that a table
 * added later cannot be forgotten. The builder knows neither the catalog nor names found at run
 * time, so this query and the deletes are raw SQL.
 */
const OWNED_TABLES = `
  select c.conrelid::regclass::text as "table", quote_ident(a.attname) as "column"
  from pg_constraint c
  join pg_attribute a on a.attrelid = c.conrelid and a.attnum = c.conkey[1]
  where c.confrelid = 'users'::regclass and c.confdeltype = 'c'
  order by 1, 2`;

async function deleteOwnedRows({ db }: Call, user: User): Promise<void> {
  for (const { table, column } of await db.query<{ table: string; column: string }>(OWNED_TABLES)) {
    if (REVOKED_TABLES.includes(table)) continue;
    await db.query(`delete from ${table} where ${column} = $1`, [user.id]);
  }

  await db.kysely
    .deleteFrom('invite_codes')
    .using('applications')
    .whereRef('applications.id', '=', 'invite_codes.applicationId')
    .where('invite_codes.email', '=', user.email)
    .where('applications.directoryId', '=', user.directoryId)
    .execute();
}

async function discardMessages(tx: Call, user: User): Promise<void> {
  const factors = await tx.db.em.find(Factor, { userId: user.id });
  const destinations = factors.flatMap(({ destination }) => destination ?? []);

  await tx.jobs.discard(tx.db, user.id);
  await tx.jobs.discard(tx.db, mailSubjectOf(tx, user.email));
  await removeFromInbox({ ...tx, direct: tx.db }, [user.email, ...destinations]);
}

/** Erases a locked user's personal data. An empty row remains for other records to refer to. */
export async function eraseUser(tx: Call, user: User): Promise<void> {
  const { em } = tx.db;
  const userId = user.id;

  await discardMessages(tx, user);
  await eraseAnswers(tx, user);
  await revokeCertificates(tx, userId);
  await deleteOwnedRows(tx, user);
  await eraseRemotes(tx, userId);
  await forgetInEvents(tx, user);

  await em.nativeUpdate(User, userId, {
    status: 'DELETED',
    // Not a hash of the address, since that would let anyone confirm a guess at it.
    email: `${userId}@${TOMBSTONE_DOMAIN}`,
    emailVerified: false,
    contested: false,
    displayName: null,
    locale: null,
    metadata: {},
    adminMetadata: null,
    externalId: null,
    pendingOrganization: null,
    superadmin: false,
    mfaRequired: false,
    passwordHash: null,
    signUpHash: null,
    resetPass: null,
    ...unlocked,
    signInHabits: null,
    lastSignInAt: null,
    credentialsVersion: user.credentialsVersion + 1,
    version: user.version + 1,
  });
}
