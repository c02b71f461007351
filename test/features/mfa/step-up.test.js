import { decodeJwt } from 'jose';
import { describe, expect, it, vi } from 'vitest';
import { newTotpSettings, storeTotp } from '../../../src/core/factors/totp.ts';
import { lockUser } from '../../../src/core/users/find-user.ts';
import { transaction } from '../../../src/db/database.ts';
import {
  ENROLL_TOTP,
  enrollDestination,
  enrollTotp,
  newPhone,
  otherCode,
  REGENERATE,
  reachGate,
  SEND_STEP_UP_CODE,
  STEP_UP,
  signInWithTotp,
  tally,
  VERIFY_MFA,
} from '../../kit/areas/mfa.js';
import { CODE_SIGN_IN, emailCodeInput } from '../../kit/areas/passwordless.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { newEmail, newPerson, PASSWORD, REFRESH, sessionOf, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();
const stepUp = (person, input) => person.send(STEP_UP, { input });
const goStale = () => postern.clock.advance(301);

/** The methods that a sensitive mutation asks for, or null if it runs. */
async function asked(person) {
  const { error } = await person.send(ENROLL_TOTP, { input: {} });
  if (error) expect(error.code).toBe('STEP_UP_REQUIRED');
  return error?.methods ?? null;
}

describe('a user with no factor', () => {
  it('gives the password, which raises that session alone and survives a refresh', async () => {
    const person = await newPerson(postern);
    const other = await signIn(postern.api, person.email);
    goStale();
    expect(await asked(person)).toEqual(['PASSWORD', 'EMAIL_CODE']);
    expect((await stepUp(person, { password: 'wrong' })).code).toBe('INVALID_CREDENTIALS');

    const claims = decodeJwt(
      (await stepUp(person, { password: PASSWORD })).data.stepUp.accessToken,
    );
    expect(claims).toMatchObject({ sid: person.claims.sid, mfa: false, amr: ['pwd'] });
    expect(claims.auth_time).toBeGreaterThan(person.claims.auth_time + 300);
    expect([await asked(person), await asked(other)]).toEqual([null, ['PASSWORD', 'EMAIL_CODE']]);

    const refreshed = await postern.api.get(REFRESH, {
      input: { refreshToken: person.refreshToken },
    });
    expect(decodeJwt(refreshed.accessToken).auth_time).toBe(claims.auth_time);
  });

  it('and no password gives a mailed code, which is good for that session alone', async () => {
    const email = newEmail();
    const byCode = async () =>
      sessionOf(
        postern.api,
        await postern.api.get(CODE_SIGN_IN, { input: await emailCodeInput(postern, email) }),
      );
    const [person, other] = [await byCode(), await byCode()];
    goStale();
    expect(await asked(person)).toEqual(['EMAIL_CODE']);
    expect((await stepUp(person, { password: '' })).code).toBe('INVALID_CREDENTIALS');

    await person.get(SEND_STEP_UP_CODE, { input: {} });
    const { code } = await postern.mail.take(email, /confirm a change/);
    expect((await stepUp(other, { code })).code).toBe('INVALID_CODE');
    expect(decodeJwt((await stepUp(person, { code })).data.stepUp.accessToken).mfa).toBe(false);
    expect(await asked(person)).toBeNull();

    const failures = (await postern.events(person.id)).filter(({ type }) => type === 'mfa.failed');
    expect(failures).toHaveLength(1);
  });

  it('gets no more password guesses than at sign-in', async () => {
    const person = await newPerson(postern);
    await tally([1, 2, 3, 4, 5].map(() => stepUp(person, { password: 'wrong' })));

    expect((await stepUp(person, { password: PASSWORD })).code).toBe('INVALID_CREDENTIALS');
  });
});

describe('a user with a factor', () => {
  it('must give it: neither the password nor the mailbox will do', async () => {
    const person = await newPerson(postern);
    await person.get(SEND_STEP_UP_CODE, { input: {} });
    const mailed = await postern.mail.take(person.email, /confirm a change/);
    const totp = await enrollTotp(postern, person);
    expect(await asked(person)).toBeNull();
    goStale();

    expect(await asked(person)).toEqual(['TOTP', 'RECOVERY_CODE']);
    expect((await stepUp(person, { password: PASSWORD })).code).toBe('STEP_UP_REQUIRED');
    expect((await stepUp(person, { code: mailed.code })).code).toBe('INVALID_CODE');
    expect((await person.send(SEND_STEP_UP_CODE, { input: {} })).code).toBe('BAD_USER_INPUT');

    const { data } = await stepUp(person, { code: totp.nextCode() });
    expect(decodeJwt(data.stepUp.accessToken)).toMatchObject({ mfa: true, amr: ['pwd', 'otp'] });
    expect(await asked(person)).toBeNull();
  });

  it('may give a texted code or a recovery code', async () => {
    const person = await newPerson(postern);
    const { factor, to, recoveryCodes } = await enrollDestination(postern, person, newPhone());
    goStale();
    await person.get(SEND_STEP_UP_CODE, { input: { factorId: factor.id } });
    await stepUp(person, { factorId: factor.id, code: (await postern.mail.take(to)).code });
    expect(await asked(person)).toBeNull();

    goStale();
    expect(await asked(person)).toEqual(['SMS', 'RECOVERY_CODE']);
    await stepUp(person, { code: recoveryCodes[0] });
    expect(await asked(person)).toBeNull();
  });

  it('must give it in a fresh session that is older than the factor', async () => {
    const person = await newPerson(postern);
    const earlier = await signIn(postern.api, person.email);
    await enrollTotp(postern, person);

    expect(await asked(earlier)).toEqual(['TOTP', 'RECOVERY_CODE']);
  });

  it('shares codes and guesses with the gate', async () => {
    const person = await newPerson(postern);
    const totp = await enrollTotp(postern, person);
    const session = await signInWithTotp(postern.api, person.email, totp);
    const { mfaToken } = await reachGate(postern.api, person.email);
    const verify = (code) => postern.api.send(VERIFY_MFA, { input: { mfaToken, code } });

    const code = totp.nextCode();
    await stepUp(session, { code });
    expect((await verify(code)).code).toBe('INVALID_CODE');

    const guesses = Array.from({ length: 12 }, () => stepUp(session, { code: otherCode(code) }));
    expect(await tally(guesses)).toEqual({ INVALID_CODE: 5, RATE_LIMITED: 7 });

    // The account has had six wrong codes, so four more use up its ten.
    const next = await reachGate(postern.api, person.email);
    const input = { mfaToken: next.mfaToken, code: otherCode(code) };
    const atGate = Array.from({ length: 4 }, () => postern.api.send(VERIFY_MFA, { input }));
    expect(await tally(atGate)).toEqual({ INVALID_CODE: 4 });
    expect((await verify(totp.nextCode())).code).toBe('RATE_LIMITED');
  });
});

it('takes exactly one answer, and none for a session that has ended', async () => {
  const person = await newPerson(postern);
  expect((await stepUp(person, {})).code).toBe('BAD_USER_INPUT');
  expect((await stepUp(person, { password: PASSWORD, code: '123456' })).code).toBe(
    'BAD_USER_INPUT',
  );

  await person.get('mutation { signOut { ok } }');
  expect((await stepUp(person, { password: PASSWORD })).code).toBe('UNAUTHENTICATED');
});

it('gives no recovery codes to a password-only session that races the first factor', async () => {
  const owner = await newPerson(postern);
  const other = await signIn(postern.api, owner.email);
  const waiting = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

  const { racing } = await transaction(await asOperator(postern), async (tx) => {
    await lockUser(tx, owner.id);
    await storeTotp(tx, owner.id, newTotpSettings());
    const racing = other.send(REGENERATE);
    await vi.waitFor(async () => expect(await postern.sql(waiting)).not.toEqual([]), 60_000);
    return { racing };
  });
  expect((await racing).code).toBe('STEP_UP_REQUIRED');
});
