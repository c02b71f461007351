import { describe, expect, it } from 'vitest';
import {
  CHANGE_PASSWORD,
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_RESET,
  RESET,
  SIGN_IN,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const NEW_PASSWORD = 'another gate in the wall';

const postern = usePostern();
const tryPassword = (email, password) => postern.api.send(SIGN_IN, { input: { email, password } });
const reset = (token, newPassword = NEW_PASSWORD) =>
  postern.api.send(RESET, { input: { token, newPassword } });

async function resetLinkFor(email) {
  await postern.api.get(REQUEST_RESET, { input: { email } });
  return (await postern.mail.take(email, /Reset/)).token;
}

async function guessWrong(email, times) {
  for (let count = 0; count < times; count += 1) await tryPassword(email, 'not the password');
}

describe('signing in', () => {
  it('gives one error for an unknown address and for a wrong password', async () => {
    postern.useRealCosts();
    const { email } = await newPerson(postern);
    const unknown = await tryPassword(newEmail(), PASSWORD);
    const wrong = await tryPassword(email, 'not the password');

    expect(unknown.code).toBe('INVALID_CREDENTIALS');
    expect({ ...wrong.error, requestId: null }).toEqual({ ...unknown.error, requestId: null });
  });

  it('takes an accent in either form, and never trims or cuts a password', async () => {
    const typed = ` caf\u00e9 ${'and cake '.repeat(20)}`;
    const { email } = await newPerson(postern);
    await reset(await resetLinkFor(email), typed);

    expect((await tryPassword(email, typed.normalize('NFD'))).code).toBeUndefined();
    expect((await tryPassword(email, typed.trim())).code).toBe('INVALID_CREDENTIALS');
    expect((await tryPassword(email, typed.slice(0, -1))).code).toBe('INVALID_CREDENTIALS');
  });

  it('stores the password as argon2id with the stated cost', async () => {
    postern.useRealCosts();
    const { id } = await newPerson(postern);
    const [user] = await postern.sql('select password_hash from users where id = $1', [id]);
    const [, algorithm, , parameters] = user.password_hash.split('$');

    expect([algorithm, ...parameters.split(',').sort()]).toEqual([
      'argon2id',
      'm=19456',
      'p=1',
      't=2',
    ]);
  });

  it('tells only someone with the password that an account is disabled', async () => {
    const person = await newPerson(postern);
    await postern.sql(`update users set status = 'DISABLED' where id = $1`, [person.id]);

    expect((await tryPassword(person.email, 'not the password')).code).toBe('INVALID_CREDENTIALS');
    expect((await tryPassword(person.email, PASSWORD)).error.reason).toBe('ACCOUNT_DISABLED');
    expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
  });
});

describe('lockout', () => {
  it('blocks the password for a while, tells the owner once, and leaves sessions alone', async () => {
    const person = await newPerson(postern);
    await Promise.all(Array.from({ length: 12 }, () => guessWrong(person.email, 1)));

    expect((await tryPassword(person.email, PASSWORD)).code).toBe('INVALID_CREDENTIALS');
    expect((await person.get(ME)).id).toBe(person.id);
    const mails = await postern.mail.all(person.email);
    expect(mails.filter(({ subject }) => /locked/.test(subject))).toHaveLength(1);

    postern.clock.advance(901);
    expect((await tryPassword(person.email, PASSWORD)).code).toBeUndefined();
  });

  it('forgets wrong passwords after a right one', async () => {
    const { email } = await newPerson(postern);
    await guessWrong(email, 4);
    await signIn(postern.api, email);
    await guessWrong(email, 4);

    expect((await tryPassword(email, PASSWORD)).code).toBeUndefined();
  });

  it('is lifted by a reset', async () => {
    const { email } = await newPerson(postern);
    await guessWrong(email, 5);
    await reset(await resetLinkFor(email));

    expect((await tryPassword(email, NEW_PASSWORD)).code).toBeUndefined();
  });
});

describe('a reset', () => {
  it('ends every session and every other link, and tells the owner', async () => {
    const person = await newPerson(postern);
    const [first, second] = [await resetLinkFor(person.email), await resetLinkFor(person.email)];
    await reset(first);

    expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await reset(second)).code).toBe('INVALID_TOKEN');
    expect((await tryPassword(person.email, PASSWORD)).code).toBe('INVALID_CREDENTIALS');
    expect((await postern.mail.take(person.email)).subject).toMatch(/was changed/);
  });

  it('works exactly once when sent 20 times at once', async () => {
    postern.useRealCosts();
    const token = await resetLinkFor((await newPerson(postern)).email);
    const answers = await Promise.all(Array.from({ length: 20 }, () => reset(token)));

    expect(answers.map(({ code }) => code).sort()).toEqual([
      ...Array(19).fill('INVALID_TOKEN'),
      undefined,
    ]);
  });

  it('leaves no session from a sign-in that it raced', async () => {
    postern.useRealCosts();
    const { email, id } = await newPerson(postern);
    const token = await resetLinkFor(email);
    const signIns = () => Array.from({ length: 2 }, () => tryPassword(email, PASSWORD));
    await Promise.all([...signIns(), reset(token), ...signIns(), ...signIns()]);

    const live = await postern.sql(
      'select id from sessions where user_id = $1 and revoked_at is null',
      [id],
    );
    expect(live).toEqual([]);
  });

  it('keeps the link alive after a weak password, for one hour', async () => {
    const { email } = await newPerson(postern);
    const token = await resetLinkFor(email);
    expect((await reset(token, 'short')).error.fields[0].field).toBe('newPassword');
    expect((await reset(token)).code).toBeUndefined();

    const late = await resetLinkFor(email);
    postern.clock.advance(3601);
    expect((await reset(late)).code).toBe('INVALID_TOKEN');
  });

  it('does not take the token of a verification link', async () => {
    const { email } = await newPerson(postern);
    const [verification] = await postern.mail.all(email);

    expect((await reset(verification.token)).code).toBe('INVALID_TOKEN');
  });

  it('answers an unknown address the same, and mails nobody', async () => {
    const email = newEmail();

    expect(await postern.api.get(REQUEST_RESET, { input: { email } })).toEqual({ ok: true });
    expect(await postern.mail.all(email)).toEqual([]);
  });
});

describe('a change', () => {
  it('keeps this session and ends the others', async () => {
    const here = await newPerson(postern);
    const there = await signIn(postern.api, here.email);
    await here.get(CHANGE_PASSWORD, {
      input: { currentPassword: PASSWORD, newPassword: NEW_PASSWORD },
    });

    expect((await here.get(ME)).id).toBe(here.id);
    expect((await there.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await tryPassword(here.email, NEW_PASSWORD)).code).toBeUndefined();
  });

  it('needs the current password and a recent sign-in', async () => {
    const person = await newPerson(postern);
    const change = (currentPassword) =>
      person.send(CHANGE_PASSWORD, { input: { currentPassword, newPassword: NEW_PASSWORD } });

    expect((await change(undefined)).code).toBe('BAD_USER_INPUT');
    expect((await change('not the password')).code).toBe('INVALID_CREDENTIALS');
    postern.clock.advance(301);
    expect((await change(PASSWORD)).code).toBe('STEP_UP_REQUIRED');
  });
});

it('writes no password, link or token to the log or, unprotected, to the database', async () => {
  const person = await newPerson(postern);
  const token = await resetLinkFor(person.email);
  await fetch(`${postern.url}/reset-password?token=${token}`);
  await postern.api.send(SIGN_IN, { input: { password: PASSWORD } });

  const tables = await postern.sql(
    `select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname in ('public', 'postern_jobs')`,
  );
  const rows = await Promise.all(tables.map(({ name }) => postern.sql(`select * from ${name}`)));
  const written = JSON.stringify(rows) + postern.logLines.join('');

  expect(written).toContain(person.email);
  for (const secret of [PASSWORD, token, person.accessToken, person.refreshToken]) {
    expect(written).not.toContain(secret);
  }
});
