// Rows for large tenants, written in SQL because signing up thousands of people would take minutes.
import { expect } from 'vitest';
import { bulkSignalsOf } from '../../../src/core/bulk/start-bulk-change.ts';

/** These ids sort first, so batches reach the people and sessions of a test itself last. */
const LOW_ID = `('00000000' || substr(gen_random_uuid()::text, 9))::uuid`;

/** Makes `count` copies of a row. `changes` gives the SQL for each column that differs. */
export function copyRow(postern, table, id, count, changes = {}) {
  const pairs = Object.entries({ id: LOW_ID, ...changes }).map(
    ([name, sql]) => `'${name}', ${sql}`,
  );

  return postern.sql(
    `insert into ${table}
     select copy.* from ${table} model, generate_series(1, $2) n,
       jsonb_populate_record(model, jsonb_build_object('n', n, ${pairs.join(', ')})) copy
     where model.id = $1 returning id`,
    [id, count],
  );
}

/** Copies a person's session, so that they have `count` more. */
export function copySession(postern, person, count) {
  return copyRow(postern, 'sessions', person.claims.sid, count);
}

/** Adds `count` members, each with a session in the organization. */
export function addCrowd(postern, organization, count, options = {}) {
  const { roleSlugs = ['member'], domain = 'crowd.example', method = 'PASSWORD' } = options;

  return postern.sql(
    `with model as (
       select s.*, u.directory_id from sessions s join users u on u.id = s.user_id where s.id = $1
     ), people as (
       insert into users (id, directory_id, email, email_verified, metadata, created_at)
       select ${LOW_ID}, directory_id, gen_random_uuid() || '@' || $4, true, '{}', now()
       from model, generate_series(1, $3) returning id
     ), members as (
       insert into memberships (id, organization_id, user_id, role_slugs, home, created_at)
       select ${LOW_ID}, $2, id, $5, true, now() from people
     )
     insert into sessions (id, user_id, application_id, organization_id, method, amr, mfa,
                           auth_time, remember_me, family_hash, created_at, last_used_at,
                           expires_at, absolute_expires_at)
     select ${LOW_ID}, people.id, application_id, $2, $6, amr, false, auth_time, false, 'none',
            created_at, last_used_at, expires_at, absolute_expires_at
     from people, model`,
    [organization.owner.claims.sid, organization.id, count, domain, roleSlugs, method],
  );
}

export function untilBatchesEnd({ sql }) {
  return expect.poll(() => sql('select kind from bulk_changes'), { timeout: 120_000 }).toEqual([]);
}

/**
 * Makes every batch after a change's first transaction fail, or with `'delete'` only the last one.
 * Gives the function that lets them run, and waits until they have.
 */
export async function stallBatches(postern, when = 'update of resume_after or delete') {
  await postern.sql(`
    create or replace function stall() returns trigger language plpgsql
    as $$ begin raise 'Stalled by the test'; end $$;
    create or replace trigger stall before ${when} on bulk_changes
    for each row execute function stall()`);

  return async ({ wake = true } = {}) => {
    await postern.sql('drop trigger stall on bulk_changes');
    if (!wake) return;

    bulkSignalsOf(postern.runtime).emit('queued');
    await untilBatchesEnd(postern);
  };
}

/**
 * Gives a function for the most feed entries that any one transaction has written from here on. A
 * transaction holds the lock that all revocations share for as long as it writes those.
 */
export async function largestCommit({ sql }) {
  const [{ latest }] = await sql('select coalesce(max(revision), 0) as latest from revocations');
  const largest = `
    select count(*)::int from revocations where revision > $1 group by xmin::text order by 1 desc`;

  return async () => (await sql(largest, [latest]))[0]?.count ?? 0;
}
