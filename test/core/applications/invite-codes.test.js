import { beforeEach, describe, expect, it } from 'vitest';
import { cleanUp } from '../../../src/db/clean-up.ts';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { answerMfa, enrollTotp } from '../../kit/areas/mfa.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import {
  CONFIRM_EMAIL_CHANGE,
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_EMAIL_CHANGE,
  REQUEST_RESET,
  RESET,
  sessionOf,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import {
  CREATE_CODE,
  decision,
  INVITE_CODES,
  mailedInviteCode,
  outcomeOf,
  REDEEM,
  REVOKE_CODE,
  SIGN_IN_WITH_CODE,
  trySignIn,
  trySignUp,
  verify,
  wordFor,
} from './operations.js';

const DAY = 86_400;
const OTHER_PASSWORD = 'another way through the wall';

const postern = usePostern({
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_BUDGETS: '*=100000/60,inviteCodePerUser=25/900',
});
let admin;
let api;
let applicationId;

beforeEach(async () => {
  const policy = { signUpMode: 'INVITE_CODE', signInUrl: 'https://orchard.example/in' };
  ({ id: applicationId, api } = await newSiblingApplication(postern, { policy }));
  admin = await newSuperadmin(postern);
});

const newCode = (terms) => admin.get(CREATE_CODE, { input: { applicationId, ...terms } });
const codes = async () => (await admin.get(INVITE_CODES, { applicationId })).nodes;
const redeem = async (ticket, inviteCode, more) =>
  outcomeOf(await api.send(REDEEM, { input: { ticket, inviteCode, ...more } }));
const signInWith = async (inviteCode, more) =>
  outcomeOf(await api.send(SIGN_IN_WITH_CODE, { input: { inviteCode, ...more } }));
const inDays = (days) => new Date(postern.clock.now().getTime() + days * DAY * 1000).toISOString();
const times = (count, make) => Promise.all(Array.from({ length: count }, make));

/** Someone of the directory whose sign-in has stopped at enrollment. */
async function newcomer() {
  const person = await newPerson(postern);
  return { ...person, ...(await trySignIn(api, person.email)) };
}

async function invite(email = newEmail()) {
  await newCode({ email });
  return { email, ...(await mailedInviteCode(postern, email)) };
}

describe('signing up', () => {
  it('needs a good code, and makes no account without one', async () => {
    const email = newEmail();

    expect(wordFor(await trySignUp(api, { email }))).toBe('INVITE_CODE_REQUIRED');
    expect(wordFor(await trySignUp(api, { email, inviteCode: 'AAAA-BBBB-CCCC' }))).toBe(
      'INVALID_CODE',
    );
    expect(await postern.sql('select from users where email = $1', [email])).toEqual([]);
  });

  it('spends one use though the form is sent twice, and lets the person in once verified', async () => {
    const { code: inviteCode } = await newCode();
    const email = newEmail();

    const outcomes = await times(2, () => trySignUp(api, { email, inviteCode }));
    expect(outcomes.map(wordFor)).toEqual(Array(2).fill('EmailVerificationRequired'));
    await verify(postern, api, email);

    expect(wordFor(await trySignIn(api, email))).toBe('SignedIn');
    expect(await codes()).toMatchObject([{ uses: 1, status: 'USED_UP' }]);
  });

  it('does not show by the uses that are left whether an address is known', async () => {
    const { code: inviteCode } = await newCode();
    const { email } = await newPerson(postern);

    expect(wordFor(await trySignUp(api, { email, inviteCode }))).toBe('EmailVerificationRequired');
    expect(wordFor(await trySignUp(api, { inviteCode }))).toBe('INVALID_CODE');
  });

  it('gives nothing to a stranger who holds the address unverified, and then moves away', async () => {
    const lax = await newSiblingApplication(postern, { policy: { requireVerifiedEmail: false } });
    const [email, own] = [newEmail(), newEmail()];
    const stranger = sessionOf(lax.api, await trySignUp(lax.api, { email }));
    await trySignUp(api, { email, password: OTHER_PASSWORD, inviteCode: (await newCode()).code });

    await stranger.get(REQUEST_EMAIL_CHANGE, { input: { email: own } });
    const { token } = await postern.mail.take(own, /Confirm/);
    await lax.api.get(CONFIRM_EMAIL_CHANGE, { input: { token } });

    expect(wordFor(await trySignIn(api, own))).toBe('InviteCodeRequired');
  });

  it('holds the number of uses when many sign up at once', async () => {
    await postern.setPolicy({ requireVerifiedEmail: false }, applicationId);
    const { code: inviteCode } = await newCode({ maxUses: 3 });

    const outcomes = await times(12, () => trySignUp(api, { inviteCode }));
    expect(outcomes.map(wordFor).sort()).toEqual([
      ...Array(9).fill('INVALID_CODE'),
      ...Array(3).fill('SignedIn'),
    ]);
  });
});

describe('a ticket', () => {
  it('outlives a wrong code, and takes the right one as people type it', async () => {
    const { code } = await newCode();
    const person = await newcomer();
    expect(person.__typename).toBe('InviteCodeRequired');
    expect((await api.as(person.ticket).send(ME)).code).toBe('UNAUTHENTICATED');
    expect(wordFor(await redeem(person.ticket, 'wrong'))).toBe('INVALID_CODE');

    const typed = ` ${code.toLowerCase().replaceAll('-', ' ').replaceAll('0', 'o').replaceAll('1', 'l')} `;
    const session = sessionOf(api, await redeem(person.ticket, typed, { displayName: 'Dana' }));

    expect(await session.get(ME)).toMatchObject({ id: person.id, displayName: 'Dana' });
    expect(session.claims.amr).toEqual(['pwd']);
    expect(wordFor(await trySignIn(api, person.email))).toBe('SignedIn');
  });

  it('works once when sent 20 times at once', async () => {
    const { code } = await newCode({ maxUses: 50 });
    const { ticket } = await newcomer();

    const outcomes = await times(20, () => redeem(ticket, code));
    expect(outcomes.map(wordFor).sort()).toEqual([...Array(19).fill('INVALID_TOKEN'), 'SignedIn']);
    expect(await codes()).toMatchObject([{ uses: 1, status: 'ACTIVE' }]);
  });

  it('holds the number of uses when many people redeem at once', async () => {
    const { code } = await newCode({ maxUses: 2 });
    const people = await times(8, newcomer);

    const outcomes = await Promise.all(people.map(({ ticket }) => redeem(ticket, code)));
    expect(outcomes.map(wordFor).sort()).toEqual([
      ...Array(6).fill('INVALID_CODE'),
      'SignedIn',
      'SignedIn',
    ]);
    expect(await codes()).toMatchObject([{ uses: 2 }]);
  });

  it('dies with a password reset, and after ten minutes', async () => {
    const { code } = await newCode();
    const [reset, slow] = await times(2, newcomer);

    await api.get(REQUEST_RESET, { input: { email: reset.email } });
    const { token } = await postern.mail.take(reset.email, /Reset/);
    await api.get(RESET, { input: { token, newPassword: OTHER_PASSWORD } });
    expect(wordFor(await redeem(reset.ticket, code))).toBe('INVALID_TOKEN');

    postern.clock.advance(601);
    expect(wordFor(await redeem(slow.ticket, code))).toBe('EXPIRED');
  });

  it('spends no use for someone who is suspended, finds no room or was approved meanwhile', async () => {
    const { code } = await newCode();
    const [suspended, approved, late] = await times(3, newcomer);
    await admin.get(decision('suspend'), { input: { applicationId, userId: suspended.id } });
    await admin.get(decision('approve'), { input: { applicationId, userId: approved.id } });
    await postern.setPolicy({ userLimit: 1 }, applicationId);

    expect(wordFor(await redeem(suspended.ticket, code))).toBe('ENROLLMENT_SUSPENDED');
    expect(wordFor(await redeem(late.ticket, code))).toBe('USER_LIMIT_REACHED');
    expect(wordFor(await redeem(approved.ticket, code))).toBe('SignedIn');
    expect(await codes()).toMatchObject([{ uses: 0 }]);
  });

  it('takes a code in place of an approval', async () => {
    await postern.setPolicy({ signUpMode: 'APPROVAL' }, applicationId);
    const person = await newcomer();

    expect(person.__typename).toBe('ApprovalPending');
    expect(wordFor(await redeem(person.ticket, (await newCode()).code))).toBe('SignedIn');
  });

  it('leads to the second factor, and not past it', async () => {
    const person = await newcomer();
    const totp = await enrollTotp(postern, person);
    const { ticket } = await trySignIn(api, person.email);

    const gate = await redeem(ticket, (await newCode()).code);
    expect(gate.__typename).toBe('MfaRequired');
    expect((await answerMfa(api, gate, totp)).id).toBe(person.id);
  });

  it('allows a limited number of guesses', async () => {
    const { ticket } = await newcomer();
    await times(25, () => redeem(ticket, 'wrong'));

    expect(wordFor(await redeem(ticket, (await newCode()).code))).toBe('RATE_LIMITED');
  });
});

describe('a code', () => {
  it('stops when revoked, also for a sign-up that has not come in yet', async () => {
    const {
      code: inviteCode,
      inviteCode: { id },
    } = await newCode({ maxUses: 5, label: 'Spring fair' });
    const [inside, outside] = await times(2, newcomer);
    const email = newEmail();
    await redeem(inside.ticket, inviteCode);
    await trySignUp(api, { email, inviteCode });
    await verify(postern, api, email);

    await admin.get(REVOKE_CODE, { input: { applicationId, inviteCodeId: id } });

    expect(wordFor(await redeem(outside.ticket, inviteCode))).toBe('INVALID_CODE');
    expect(wordFor(await trySignIn(api, email))).toBe('InviteCodeRequired');
    expect(wordFor(await trySignIn(api, inside.email))).toBe('SignedIn');
    expect(await codes()).toMatchObject([{ status: 'REVOKED', label: 'Spring fair' }]);
  });

  it('expires, and is forgotten 30 days later', async () => {
    const { code: inviteCode } = await newCode({ expiresAt: inDays(1) });

    postern.clock.advance(DAY + 1);
    await cleanUp(postern.runtime);
    admin = await newSuperadmin(postern);
    expect(wordFor(await trySignUp(api, { inviteCode }))).toBe('INVALID_CODE');
    expect(await codes()).toMatchObject([{ status: 'EXPIRED' }]);

    postern.clock.advance(30 * DAY);
    await cleanUp(postern.runtime);
    admin = await newSuperadmin(postern);
    expect(await codes()).toEqual([]);
  });

  it('is kept in no table, event or log', async () => {
    const { code } = await newCode();
    await redeem((await newcomer()).ticket, code);

    const kept = [
      await postern.sql('select * from invite_codes'),
      await postern.sql('select data from events'),
      postern.logLines,
    ];
    expect(JSON.stringify(kept)).not.toMatch(new RegExp(code.replaceAll('-', '-?')));
  });

  it.each([
    ['maxUses', () => ({ maxUses: 0 })],
    ['maxUses', () => ({ maxUses: 2, email: newEmail() })],
    ['email', () => ({ email: 'nobody' })],
    ['expiresAt', () => ({ expiresAt: inDays(-1) })],
    ['expiresAt', () => ({ expiresAt: inDays(367) })],
    ['expiresAt', () => ({ expiresAt: inDays(31), email: newEmail() })],
  ])('is not made with a bad %s', async (field, terms) => {
    const { error } = await admin.send(CREATE_CODE, { input: { applicationId, ...terms() } });

    expect(error).toMatchObject({ code: 'BAD_USER_INPUT', fields: [{ field }] });
  });
});

describe('a code with an address', () => {
  it('goes to that mailbox alone, and makes a verified account', async () => {
    const email = newEmail();
    expect((await newCode({ email: email.toUpperCase() })).code).toBeNull();
    const { code, link } = await mailedInviteCode(postern, email);
    expect(link).toBe(`https://orchard.example/in?token=${code}`);

    expect(wordFor(await signInWith(code, { password: 'short' }))).toBe('BAD_USER_INPUT');
    const session = sessionOf(
      api,
      await signInWith(code, { password: PASSWORD, displayName: 'Dana' }),
    );

    expect(await session.get(ME)).toMatchObject({
      email,
      emailVerified: true,
      displayName: 'Dana',
    });
    expect(wordFor(await trySignIn(api, email))).toBe('SignedIn');
  });

  it('signs in once when sent 20 times at once', async () => {
    const { code } = await invite();

    const outcomes = await times(20, () => signInWith(code));
    expect(outcomes.map(wordFor).sort()).toEqual([...Array(19).fill('INVALID_CODE'), 'SignedIn']);
  });

  it('signs in an account that exists, and leaves its password', async () => {
    const person = await newPerson(postern);
    const { code } = await invite(person.email);

    expect((await signInWith(code, { password: OTHER_PASSWORD })).user.id).toBe(person.id);
    expect(wordFor(await trySignIn(api, person.email, OTHER_PASSWORD))).toBe('INVALID_CREDENTIALS');
    expect(wordFor(await trySignIn(api, person.email))).toBe('SignedIn');
  });

  it('removes the password of a stranger who signed up with the address', async () => {
    const { email, code } = await invite();
    await trySignUp(postern.api, { email, password: OTHER_PASSWORD });

    expect(wordFor(await signInWith(code))).toBe('SignedIn');
    expect(wordFor(await trySignIn(api, email, OTHER_PASSWORD))).toBe('INVALID_CREDENTIALS');
  });

  it('leads to the second factor, and not past it', async () => {
    const person = await newPerson(postern);
    await enrollTotp(postern, person);

    expect(wordFor(await signInWith((await invite(person.email)).code))).toBe('MfaRequired');
  });

  it('works for no other address', async () => {
    const { code } = await invite();

    expect(wordFor(await trySignUp(api, { inviteCode: code }))).toBe('INVALID_CODE');
    expect(wordFor(await redeem((await newcomer()).ticket, code))).toBe('INVALID_CODE');
    expect(await codes()).toMatchObject([{ uses: 0 }]);
  });

  it('is replaced when the address is invited again, even by several admins at once', async () => {
    const { email, code } = await invite();
    await times(4, () => newCode({ email }));

    expect(wordFor(await signInWith(code))).toBe('INVALID_CODE');
    expect((await codes()).filter(({ status }) => status === 'ACTIVE')).toHaveLength(1);
  });

  it('is the only kind that signs in, and only where the method is allowed', async () => {
    expect(wordFor(await signInWith((await newCode()).code))).toBe('SIGN_IN_REQUIRED');

    await postern.setPolicy({ methods: ['PASSWORD'] }, applicationId);
    expect(wordFor(await signInWith((await invite()).code))).toBe('METHOD_NOT_ALLOWED');
  });
});
