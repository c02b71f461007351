import argon2 from 'argon2';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ARGON2 } from '../../../src/platform/passwords/hasher.ts';
import { STEP_UP } from '../../kit/areas/mfa.js';
import {
  CHANGE_PASSWORD,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_RESET,
  RESET,
  SIGN_IN,
  SIGN_UP,
  signIn,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const FIRST = 'what the stranger typed';
const SECOND = 'what they typed after that';
const WRONG = 'a password of no sign-up';
const WAIT = 'EmailVerificationRequired';
const REFUSED = 'INVALID_CREDENTIALS';

const postern = usePostern();

const signUp = (email, password) => postern.api.get(SIGN_UP, { input: { email, password } });

async function answers(email, ...passwords) {
  const words = [];
  for (const password of passwords) {
    const { code, data } = await postern.api.send(SIGN_IN, { input: { email, password } });
    words.push(code ?? data.signInWithPassword.__typename);
  }
  return words;
}

async function accountWith(changes) {
  const { id, email } = await newPerson(postern);
  await postern.sql(`update users set ${changes} where id = $1`, [id]);
  return email;
}

describe.each([
  ['no account', async () => newEmail()],
  ['an account', async () => (await newPerson(postern)).email],
  ['an account with no password', () => accountWith('password_hash = null')],
  ['a disabled account', () => accountWith("status = 'DISABLED'")],
  ['a locked account', () => accountWith("locked_until = now() + interval '1 day'")],
  ['an unverified account in use', () => accountWith('email_verified = false')],
  [
    'a waiting sign-up',
    async () => {
      const email = newEmail();
      await signUp(email, PASSWORD);
      return email;
    },
  ],
])('an address with %s', (_, newAddress) => {
  it("tells the latest sign-up's password to verify, and refuses any other", async () => {
    const email = await newAddress();

    await signUp(email, FIRST);
    expect(await answers(email, FIRST, WRONG)).toEqual([WAIT, REFUSED]);
    await signUp(email, SECOND);
    expect(await answers(email, FIRST, SECOND)).toEqual([REFUSED, WAIT]);

    await answers(email, ...Array(5).fill(WRONG));
    expect(await answers(email, SECOND)).toEqual([REFUSED]);
  });

  it('costs one hash for each try', async () => {
    postern.useRealCosts();
    const email = await newAddress();
    await Promise.all([signUp(email, FIRST), signUp(email, SECOND)]);
    const spies = [vi.spyOn(argon2, 'hash'), vi.spyOn(argon2, 'verify')];
    onTestFinished(() => vi.restoreAllMocks());

    await answers(email, FIRST, WRONG);

    expect(spies.flatMap((spy) => spy.mock.calls)).toHaveLength(2);
  });
});

describe("a stranger's sign-up with the address of an account", () => {
  it('gives a password that passes no check, and the owner keeps theirs', async () => {
    const owner = await newPerson(postern);
    await signUp(owner.email, FIRST);

    const change = { currentPassword: FIRST, newPassword: SECOND };
    expect((await owner.send(CHANGE_PASSWORD, { input: change })).code).toBe(REFUSED);
    expect((await owner.send(STEP_UP, { input: { password: FIRST } })).code).toBe(REFUSED);

    await postern.setPolicy({ requireVerifiedEmail: false });
    onTestFinished(() => postern.setPolicy({ requireVerifiedEmail: true }));
    expect(await answers(owner.email, FIRST, PASSWORD)).toEqual([REFUSED, 'SignedIn']);
  });

  it('buys no guess beyond the lockout', async () => {
    const { email } = await newPerson(postern);
    await signUp(email, FIRST);
    await answers(email, ...Array(5).fill(FIRST));
    expect(await answers(email, PASSWORD)).toEqual([REFUSED]);

    await signUp(email, PASSWORD);
    expect(await answers(email, PASSWORD)).toEqual([WAIT]);
  });

  it('keeps out no owner whose hash has a digest of another length', async () => {
    postern.useRealCosts();
    const hash = await argon2.hash(PASSWORD, { ...ARGON2, hashLength: 64 });
    const email = await accountWith(`password_hash = '${hash}'`);
    await signUp(email, FIRST);

    expect(await answers(email, FIRST, PASSWORD, PASSWORD)).toEqual([WAIT, 'SignedIn', 'SignedIn']);
  });

  it('is forgotten at a reset, and at deletion', async () => {
    const { id, email } = await newPerson(postern);
    await signUp(email, FIRST);
    await postern.api.get(REQUEST_RESET, { input: { email } });
    const { token } = await postern.mail.take(email, /Reset/);
    await postern.api.get(RESET, { input: { token, newPassword: PASSWORD } });
    expect(await answers(email, FIRST)).toEqual([REFUSED]);

    await signUp(email, FIRST);
    await (await signIn(postern.api, email)).get('mutation { deleteMyAccount { ok } }');
    expect(await postern.sql('select sign_up_hash from users where id = $1', [id])).toEqual([
      { sign_up_hash: null },
    ]);
  });
});

it('hides the right password during a lock, though its owner signed up with it again', async () => {
  postern.useRealCosts();
  const { email } = await newPerson(postern);
  await signUp(email, PASSWORD);
  await Promise.all(Array.from({ length: 5 }, () => answers(email, WRONG)));

  expect(await answers(email, PASSWORD)).toEqual([REFUSED]);
});

it('does not lock someone who keeps signing in before they verify', async () => {
  const email = newEmail();
  await signUp(email, PASSWORD);

  expect(await answers(email, ...Array(6).fill(PASSWORD))).toEqual(Array(6).fill(WAIT));
  expect((await postern.mail.all(email)).map(({ subject }) => subject)).toEqual([
    'Verify your email address',
  ]);
});
