import { findApplication } from '../../src/core/applications/application.ts';
import { operatorCall } from '../../src/core/call/call.ts';
import { signIn } from '../../src/core/sign-in/sign-in.ts';
import { readConfig } from '../../src/platform/config/read-config.ts';
import { openRuntime } from '../../src/server/open-runtime.ts';
import { PASSWORD, SESSIONS } from '../kit/people.js';

const idOf = (kind) => `md5('${kind}' || n)::uuid`;

async function insertRows({ db, hasher, application }, size) {
  const { users, members, liveSessions = 0, endedSessions = 0 } = size;
  const organizationId = crypto.randomUUID();

  await db.query(
    `insert into users (id, directory_id, email, email_verified, display_name, metadata, password_hash, created_at)
     select ${idOf('user')}, $1, 'person-' || n || '@example.com', true, 'Person ' || n, '{}', $2, now()
     from generate_series(0, $3 - 1) n`,
    [application.directoryId, await hasher.hash(PASSWORD), users],
  );
  await db.query(
    `insert into enrollments (id, application_id, user_id, status, created_at)
     select ${idOf('enrollment')}, $1, ${idOf('user')}, 'ACTIVE', now() from generate_series(0, $2 - 1) n`,
    [application.id, users],
  );
  await db.query(
    `insert into organizations (id, directory_id, name, slug, created_at) values ($1, $2, 'Bench', 'bench', now())`,
    [organizationId, application.directoryId],
  );
  await db.query(
    `insert into roles (id, organization_id, slug, name)
     select gen_random_uuid(), $1, slug, initcap(slug) from unnest(array['owner', 'admin', 'member']) slug`,
    [organizationId],
  );
  await db.query(
    `insert into memberships (id, organization_id, user_id, role_slugs, home, created_at)
     select ${idOf('membership')}, $1, ${idOf('user')},
            case n when 0 then array['owner'] else array['member'] end, true, now()
     from generate_series(0, $2 - 1) n`,
    [organizationId, members],
  );
  await db.query(
    `insert into sessions (id, user_id, application_id, organization_id, method, amr, mfa, auth_time, remember_me,
                           family_hash, created_at, last_used_at, expires_at, absolute_expires_at)
     select ${idOf('session')}, ${idOf('user')}, $1, $2, 'PASSWORD', '{pwd}', false, now(), false,
            md5(n::text), now(), now(), ends, ends
     from generate_series(0, $3::int + $4::int - 1) n,
          lateral (select now() + case when n < $4 then interval '1 day' else '0' end) t (ends)`,
    [application.id, organizationId, endedSessions, liveSessions],
  );
  await db.query('vacuum analyze');
  return organizationId;
}

/** Fills a database with SQL, and opens its sessions through the one way in. */
export async function seedPostern(settings, size) {
  const { runtime, close } = await openRuntime(
    readConfig({ ...settings, POSTERN_LOG_LEVEL: 'warn' }),
  );

  try {
    const call = operatorCall(runtime, await findApplication(runtime));
    const organizationId = await insertRows(call, size);
    const people = await call.db.query(
      `select ${idOf('user')} as id from generate_series(0, ${SESSIONS - 1}) n`,
    );

    const sessions = [];
    for (const { id: userId } of people) {
      const proof = {
        userId,
        credentialsVersion: 1,
        method: 'PASSWORD',
        amr: ['pwd'],
        organizationId,
      };
      const { accessToken, refreshToken } = await signIn(call, proof);
      sessions.push({ userId, accessToken, refreshToken });
    }

    await call.db.query('analyze');
    // Otherwise the seed's writes would reach the disk during a measurement.
    await call.db.query('checkpoint');
    return { organizationId, sessions };
  } finally {
    await close();
  }
}
