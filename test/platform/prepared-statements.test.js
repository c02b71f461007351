import { expect, it } from 'vitest';
import { findApplication } from '../../src/core/applications/application.ts';
import { operatorCall } from '../../src/core/call/call.ts';
import { findUserByEmail } from '../../src/core/users/find-user.ts';
import { transaction } from '../../src/db/database.ts';
import { User } from '../../src/db/entities/user.ts';
import { prepared } from '../../src/platform/postgres/prepared-statements.ts';
import { newPerson } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';

const postern = usePostern();

it('prepares the marked statements of a transaction, and no others', async () => {
  const [marked, plain] = [prepared('select $1::int as marked'), 'select $1::int as plain'];

  const known = await transaction(postern.runtime, async ({ db }) => {
    expect([await db.query(marked, [1]), await db.query(plain, [2])]).toEqual([
      [{ marked: 1 }],
      [{ plain: 2 }],
    ]);
    return db.query('select statement from pg_prepared_statements');
  });

  expect(known).toContainEqual({ statement: marked });
  expect(known).not.toContainEqual({ statement: plain });
});

it('keeps signing in after a newer release has added columns', async () => {
  await Promise.all([newPerson(postern), newPerson(postern)]);
  for (const table of ['users', 'sessions', 'events', 'enrollments', 'memberships']) {
    await postern.sql(`alter table ${table} add column newer text`);
  }

  const person = await newPerson(postern);
  expect((await person.get('{ me { id } }')).id).toBe(person.id);
});

it('reads a user by plain SQL as the ORM does', async () => {
  const { email } = await newPerson(postern);
  const call = operatorCall(postern.runtime, await findApplication(postern.runtime));

  expect(await findUserByEmail(call, email)).toEqual({
    ...(await call.db.em.findOne(User, { email })),
  });
});
