import { pbkdf2Sync } from 'node:crypto';
import { hashSync } from 'bcrypt';
import { describe, expect, it, vi } from 'vitest';
import {
  CONFIRM_EMAIL_CHANGE,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_EMAIL_CHANGE,
  RESEND_VERIFICATION,
  SIGN_IN,
  SIGN_UP,
  signIn,
  VERIFY_EMAIL,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { users, usersProcess } from './command.js';
import { ndjson, useFiles } from './files.js';
import { firebaseVector } from './fixtures/firebase-vector.js';
import hashes from './fixtures/hashes.json' with { type: 'json' };

const postern = usePostern();
const save = useFiles();
const [bcrypt] = hashes;

const run = (from, ...args) => users(postern, 'import', '--from', from, ...args);
const runProcess = (from, ...args) => usersProcess(postern, 'import', '--from', from, ...args);
const rowOf = async (email) =>
  (await postern.sql('select * from users where email = $1', [email]))[0];
const count = async (from) => Number((await postern.sql(`select count(*) from ${from}`))[0].count);
const tryPassword = (email, password) => postern.api.send(SIGN_IN, { input: { email, password } });

describe('the first sign-in', () => {
  it('takes each old password, and leaves an argon2id hash of its NFC form', async () => {
    const people = hashes.map((one) => ({ ...one, email: newEmail() }));
    const rows = people.map(({ email, hash }) => ({ email, verified: true, password_hash: hash }));

    expect(await run('csv', save(ndjson(...rows)))).toMatchObject({ status: 0 });

    for (const { email, password, maker } of people) {
      expect((await tryPassword(email, `x${password}`)).code, maker).toBe('INVALID_CREDENTIALS');
      expect((await rowOf(email)).password_hash, maker).toMatch(/^\$imported\$/);

      await signIn(postern.api, email, { password });

      expect((await rowOf(email)).password_hash).toMatch(/^\$argon2id\$v=19\$/);
      await signIn(postern.api, email, { password: password.normalize('NFC') });
    }
  });

  it("takes Firebase's published vector, with the parameters as its console shows them", async () => {
    const { hash, salt, password, config } = firebaseVector;
    const user = {
      localId: 'f1',
      email: newEmail(),
      emailVerified: true,
      passwordHash: hash,
      salt,
    };
    const parameters = `hash_config {
      algorithm: SCRYPT,
      base64_signer_key: ${config.signerKey},
      base64_salt_separator: ${config.saltSeparator},
      rounds: 8,
      mem_cost: 14,
    }`;

    await run(
      'firebase',
      save(JSON.stringify({ users: [user] })),
      '--firebase-hash-config',
      save(parameters),
    );

    expect((await signIn(postern.api, user.email, { password })).email).toBe(user.email);
  });

  it('lets nobody in by the hash of an empty password', async () => {
    const key = pbkdf2Sync('', 'salt', 1, 32, 'sha256').toString('base64');
    const rows = [hashSync('', 4), `pbkdf2_sha256$1$salt$${key}`].map((password_hash) => ({
      email: newEmail(),
      verified: true,
      password_hash,
    }));

    expect((await run('csv', save(ndjson(...rows)))).stdout).toContain('2 with a password');

    for (const { email } of rows) {
      expect((await tryPassword(email, '')).code).toBe('INVALID_CREDENTIALS');
      expect((await tryPassword(email, '\0')).code).toBe('BAD_USER_INPUT');
    }
  });

  it('stops a user who was disabled or unverified', async () => {
    const [disabled, unverified] = [newEmail(), newEmail()];
    const rows = [{ email: disabled, verified: true, disabled: true }, { email: unverified }];

    await run('csv', save(ndjson(...rows.map((row) => ({ ...row, password_hash: bcrypt.hash })))));

    expect((await tryPassword(disabled, bcrypt.password)).error.reason).toBe('ACCOUNT_DISABLED');
    expect((await tryPassword(unverified, bcrypt.password)).data.signInWithPassword).toEqual({
      __typename: 'EmailVerificationRequired',
    });
  });
});

it('rehearses, imports and repeats one file with the same refusals, and sends no mail', async () => {
  const existing = await newPerson(postern);
  const before = await rowOf(existing.email);
  const [first, last] = [newEmail(), newEmail()];
  const absurd = bcrypt.hash.replace('$06$', '$31$');
  const file = save(
    `id,email,password_hash,verified_at,banned\nr1,${first},${bcrypt.hash},,\nr2,${existing.email},${bcrypt.hash},,\n` +
      `r3,${newEmail()},${absurd},,\nr4,${first},,,\nr5,${last},,,\n`,
  );
  const totals = () => Promise.all(['users', 'events'].map(count));
  const [usersBefore, eventsBefore] = await totals();

  const rehearsal = await run('csv', file, '--dry-run');
  expect(rehearsal.stdout).toContain(
    'nothing was written: 2 to import, 0 already there, 3 refused.',
  );
  expect(await totals()).toEqual([usersBefore, eventsBefore]);

  const real = await runProcess('csv', file);
  expect(real.stdout).toContain('2 imported, 0 already there, 3 refused.');
  expect(real.stderr.trim().split('\n')).toEqual([
    expect.stringContaining(`${file}:3: refused: another account has the address`),
    expect.stringContaining(`${file}:4: refused: unusable password hash: the bcrypt cost is 31`),
    `${file}:5: refused: the address "${first}" is also on ${file}:2`,
  ]);
  expect(real.stderr).not.toContain(absurd);

  const again = await run('csv', file);
  expect(again.stdout).toContain('0 imported, 2 already there, 3 refused.');

  for (const other of [rehearsal, again])
    expect(other).toMatchObject({ status: 2, stderr: real.stderr });
  expect(await totals()).toEqual([usersBefore + 2, eventsBefore + 2]);
  expect(await rowOf(existing.email)).toEqual(before);
  expect([...(await postern.mail.all(first)), ...(await postern.mail.all(last))]).toEqual([]);
  expect(await postern.events((await rowOf(first)).id)).toMatchObject([
    { type: 'user.imported', actor_type: 'OPERATOR', data: { source: 'csv' } },
  ]);
});

it('keeps an unverified account as it is when a stranger signs up with its address', async () => {
  const email = newEmail();
  await run('csv', save(ndjson({ email, name: 'Owner', password_hash: bcrypt.hash })));
  const before = await rowOf(email);

  await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD, displayName: 'Other' } });

  expect(await postern.mail.take(email)).toMatchObject({
    subject: 'You already have an account',
    token: undefined,
  });
  expect(await rowOf(email)).toEqual({ ...before, sign_up_hash: expect.any(String) });
  expect((await tryPassword(email, PASSWORD)).data.signInWithPassword).toEqual({
    __typename: 'EmailVerificationRequired',
  });

  await postern.api.get(RESEND_VERIFICATION, { input: { email } });
  const { token, text } = await postern.mail.take(email, /Verify/);
  await postern.api.get(VERIFY_EMAIL, { input: { token } });

  expect(text).toContain('If you did not make it');
  expect((await tryPassword(email, PASSWORD)).code).toBe('INVALID_CREDENTIALS');
  expect((await signIn(postern.api, email, { password: bcrypt.password })).id).toBe(before.id);
});

it('makes no second account for an old id or an identity that is taken', async () => {
  const github = [{ provider: 'github', user_id: 7 }];
  await run('auth0', save(ndjson({ user_id: 'github|7', email: newEmail() })));
  const before = await count('users');

  const { stderr } = await run(
    'auth0',
    save(
      ndjson(
        { user_id: 'github|7', email: newEmail(), identities: [{ provider: 'email' }] },
        { user_id: 'email|8', email: newEmail(), identities: github },
      ),
    ),
  );

  expect(stderr).toMatch(
    /:1: refused: the old id "github\|7" is on an account with another address/,
  );
  expect(stderr).toMatch(/:2: refused: another account has an identity/);
  expect(await count('users')).toBe(before);
});

it('does not take someone who signed up here for a user of a file without ids', async () => {
  const { email } = await newPerson(postern);
  const result = await run('csv', save(ndjson({ email, password_hash: bcrypt.hash })));

  expect(result).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('another account has the address'),
  });
});

it('says what a second run cannot add to an account', async () => {
  const user = { user_id: 'email|later', email: newEmail() };
  const more = {
    blocked: true,
    password_hash: bcrypt.hash,
    identities: [{ provider: 'github', user_id: 'later' }],
    mfa_factors: [{ totp: { secret: 'JBSWY3DPEHPK3PXP' } }],
  };
  await run('auth0', save(ndjson(user)));

  const { stdout, stderr } = await run('auth0', save(ndjson({ ...user, ...more })));

  expect(stdout).toContain('0 imported, 1 already there');
  for (const part of ['password', 'linked identity', 'second factor', 'disabled state']) {
    expect(stderr).toContain(`:1: warning: already there, but without the ${part}`);
  }
});

it('keeps the rows above a fault in a file, and says where it stopped', async () => {
  const email = newEmail();
  const result = await run('csv', save(`[\n{"email": "${email}"},\n{"email": nope}]`));

  expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining('1 imported') });
  expect(result.stderr).toMatch(/^postern: .*:3: this is not valid JSON/m);
  expect(await rowOf(email)).toBeDefined();
});

it("does not let another user's change of address discard an imported account", async () => {
  const [email, mover] = [newEmail(), await newPerson(postern)];
  await run('csv', save(`email\n${email}\n`));

  await mover.get(REQUEST_EMAIL_CHANGE, { input: { email } });
  const { token } = await postern.mail.take(email, /Confirm/);
  const { error } = await postern.api.send(CONFIRM_EMAIL_CHANGE, {
    input: { token },
  });

  expect(error.reason).toBe('EMAIL_TAKEN');
});

describe('every user goes in exactly once, and whole', () => {
  const SIZE = 2200;
  const people = (name, length = SIZE) =>
    Array.from({ length }, (_, at) => ({
      user_id: `github|${name}${at}`,
      email: `${name}${at}@example.com`,
      mfa_factors: [{ totp: { secret: 'JBSWY3DPEHPK3PXP' } }],
      ...{ email_verified: true, blocked: false, password_hash: null },
      ...{ identities: [], user_metadata: {} },
    }));
  const stored = (name) =>
    Promise.all([
      count(`users where email like '${name}%'`),
      ...['identities', 'factors', 'enrollments', 'events'].map((table) =>
        count(`${table} t join users u on u.id = t.user_id where u.email like '${name}%'`),
      ),
    ]);

  const WAITING =
    "pg_stat_activity where datname = current_database() and wait_event = 'transactionid'";
  const importWaits = () => vi.waitFor(async () => expect(await count(WAITING)).toBe(1), 100_000);
  const insertUser = (email) => `insert into users (id, directory_id, email, metadata, created_at)
    select gen_random_uuid(), id, '${email}', '{}', now() from directories limit 1`;

  it('after the import is killed in the middle of a batch and run again', async () => {
    const file = save(ndjson(...people('crash')));
    const blocker = await postern.runtime.pool.connect();

    // An uncommitted row with one of the addresses holds the third batch up. The fourth passes it.
    await blocker.query(`begin; ${insertUser('crash1200@example.com')}`);
    const killed = runProcess('auth0', file);
    await importWaits();
    await vi.waitFor(async () => expect((await stored('crash'))[0]).toBe(1500), 100_000);

    killed.child.kill('SIGKILL');
    await killed;
    await blocker.query('rollback');
    blocker.release();
    expect(await stored('crash')).toEqual(Array(5).fill(1500));

    expect(await run('auth0', file)).toMatchObject({
      stdout: expect.stringContaining('700 imported, 1,500 already there, 0 refused'),
      stderr: '',
    });
    expect(await stored('crash')).toEqual(Array(5).fill(SIZE));
  });

  it('after a batch has lost two deadlocks in a row', async () => {
    async function hold(email) {
      const connection = await postern.runtime.pool.connect();
      await connection.query(`begin; set local deadlock_timeout = '5min'; ${insertUser(email)}`);
      return connection;
    }
    const waitsFor = ({ processID }) =>
      vi.waitFor(async () => {
        const waiting = `${WAITING} and ${processID} = any(pg_blocking_pids(pid))`;
        expect(await count(waiting)).toBe(1);
      }, 30_000);

    // The import takes the first address and stops at a gate. A blocker holds the address after it.
    const knots = [
      [await hold('knot1@example.com'), await hold('knot2@example.com')],
      [await hold('knot3@example.com'), await hold('knot4@example.com')],
    ];
    const importing = run('auth0', save(ndjson(...people('knot', 10))));

    for (const [gate, blocker] of knots) {
      await waitsFor(gate);

      // PostgreSQL looks for a deadlock once in each wait, so the import's must be the later one.
      const blocked = blocker.query(`${insertUser('knot0@example.com')}; rollback`);
      await vi.waitFor(async () => expect(await count(WAITING)).toBe(2), 100_000);
      await gate.query('rollback');
      await blocked;
      for (const connection of [gate, blocker]) connection.release();
    }

    expect(await importing).toMatchObject({ status: 0, stderr: '' });
    expect(await stored('knot')).toEqual(Array(5).fill(10));
  });

  it('and is counted, when an earlier batch fails', async () => {
    const blocker = await postern.runtime.pool.connect();

    await blocker.query(`begin; ${insertUser('cut1@example.com')}`);
    const importing = run('auth0', save(ndjson(...people('cut', 1100))));
    await importWaits();
    await vi.waitFor(async () => expect((await stored('cut'))[0]).toBe(500), 100_000);
    await postern.runtime.pool.query(`select pg_cancel_backend(pid) from ${WAITING}`);
    await blocker.query('rollback');
    blocker.release();

    const { status, stdout } = await importing;
    expect(status).not.toBe(0);
    expect(stdout).toContain('500 imported, 0 already there, 0 refused');
    expect(await stored('cut')).toEqual(Array(5).fill(500));
  });

  it('when two imports run at once, in opposite orders', async () => {
    const all = people('race', 1100);
    const files = [all, all.toReversed()].map((rows) => save(ndjson(...rows)));
    const results = await Promise.all(files.map((file) => runProcess('auth0', file)));

    expect(results).toMatchObject([{ status: 0 }, { status: 0 }]);
    expect(await stored('race')).toEqual(Array(5).fill(all.length));
  });
});
