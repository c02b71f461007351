import { describe, expect, it } from 'vitest';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import {
  CONFIRM_FACTOR,
  DISABLE_MFA,
  ENROLL_EMAIL,
  ENROLL_SMS,
  ENROLL_TOTP,
  enrollDestination,
  enrollTotp,
  mfaStatus,
  newPhone,
  otherCode,
  REGENERATE,
  REMOVE_FACTOR,
  reachGate,
  SEND_MFA_CODE,
  signInWithTotp,
  tally,
  UPDATE_FACTOR,
  VERIFY_MFA,
} from '../../kit/areas/mfa.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { LINK_SIGN_IN, magicLinkMail } from '../../kit/areas/passwordless.js';
import { newEmail, newPerson, sessionOf } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({ POSTERN_SMS_COUNTRIES: 'au,US' });
const remove = (person, { factor }) =>
  person.send(REMOVE_FACTOR, { input: { factorId: factor.id } });

async function atGate(to) {
  const person = await newPerson(postern);
  const { factor } = await enrollDestination(postern, person, to);

  async function newTicket() {
    const input = {
      mfaToken: (await reachGate(postern.api, person.email)).mfaToken,
      factorId: factor.id,
    };
    return {
      send: () => postern.api.send(SEND_MFA_CODE, { input }),
      verify: (code) => postern.api.send(VERIFY_MFA, { input: { ...input, code } }),
    };
  }
  return {
    person,
    newTicket,
    ...(await newTicket()),
    read: async () => (await postern.mail.take(to, /^$|code/)).code,
  };
}

describe.each([
  ['SMS', newPhone, /^\+\*{7}\d{4}$/, 'sms'],
  ['EMAIL', newEmail, /^p\*\*\*@example\.com$/, 'email'],
])('a factor of kind %s', (kind, newDestination, masked, amr) => {
  it('sends a code that signs in once, and shows its destination masked', async () => {
    const { person, send, verify, read } = await atGate(newDestination());
    const destination = expect.stringMatching(masked);

    expect((await send()).data.sendMfaCode).toEqual({
      kind,
      destination,
      expiresIn: 600,
      resendIn: 30,
    });
    const code = await read();
    const responses = await Promise.all(Array.from({ length: 20 }, () => verify(code)));

    const successes = responses.filter(({ data }) => data);
    expect(successes).toHaveLength(1);
    expect(sessionOf(postern.api, successes[0].data.verifyMfa).claims.amr).toEqual(['pwd', amr]);
    expect((await mfaStatus(person)).factors).toMatchObject([
      { kind, destination, lastUsedAt: expect.any(String) },
    ]);
  });

  it('has a cooldown and a budget that a new ticket does not reset', async () => {
    const { send, newTicket } = await atGate(newDestination());

    expect(await tally([send(), send(), (await newTicket()).send()])).toEqual({
      ok: 1,
      RATE_LIMITED: 2,
    });
    for (let sent = 1; sent < 10; sent += 1) {
      postern.clock.advance(31);
      expect((await (await newTicket()).send()).code).toBeUndefined();
    }
    postern.clock.advance(31);
    expect((await (await newTicket()).send()).error.retryAfter).toBeGreaterThan(2000);
  });
});

describe('a sent code', () => {
  it('works only for its own ticket, until the next one is sent', async () => {
    const { send, verify, read, newTicket } = await atGate(newPhone());
    await send();
    const first = await read();
    expect((await (await newTicket()).verify(first)).code).toBe('INVALID_CODE');

    postern.clock.advance(31);
    await send();
    const second = await read();
    expect((await verify(first)).code).toBe('INVALID_CODE');
    expect((await verify(second)).code).toBeUndefined();
  });

  it.each([
    [
      'five wrong tries',
      (confirm, code) => tally([1, 2, 3, 4, 5].map(() => confirm(otherCode(code)))),
    ],
    ['ten minutes', () => postern.clock.advance(601)],
  ])('dies after %s', async (_, kill) => {
    const person = await newPerson(postern);
    const { factor } = await person.get(ENROLL_EMAIL, { input: {} });
    const { code } = await postern.mail.take(person.email, /two-step/);
    const confirm = (typed) =>
      person.send(CONFIRM_FACTOR, { input: { factorId: factor.id, code: typed } });

    await kill(confirm, code);
    expect((await confirm(code)).code).toBe('INVALID_CODE');
  });

  it("still reaches the owner after a stranger has tried to enroll the owner's number", async () => {
    const phone = newPhone();
    const { send } = await atGate(phone);
    const stranger = await newPerson(postern);
    await stranger.get(ENROLL_SMS, { input: { phone } });

    expect((await stranger.send(ENROLL_SMS, { input: { phone } })).code).toBe('RATE_LIMITED');
    expect((await send()).code).toBeUndefined();
  });

  it('is not offered for an authenticator app', async () => {
    const person = await newPerson(postern);
    const { factor } = await enrollTotp(postern, person);
    const input = {
      mfaToken: (await reachGate(postern.api, person.email)).mfaToken,
      factorId: factor.id,
    };

    expect((await postern.api.send(SEND_MFA_CODE, { input })).code).toBe('BAD_USER_INPUT');
  });
});

describe('a phone number', () => {
  it('is the same however it is typed', async () => {
    const person = await newPerson(postern);
    await enrollDestination(postern, person, '+61498765432');

    for (const phone of [
      '+61 0498 765 432',
      '+61 (498) 765-432',
      '\u202a+61\u00a0498 765 432\u202c',
    ]) {
      expect((await person.send(ENROLL_SMS, { input: { phone } })).error.reason).toBe(
        'FACTOR_EXISTS',
      );
    }
  });

  it('must be valid, in an allowed country and not premium-rate', async () => {
    const person = await newPerson(postern);
    const problem = async (phone) =>
      (await person.send(ENROLL_SMS, { input: { phone } })).error.message;

    expect(await problem('0412 345 678')).toMatch(/country code/);
    expect(await problem('+61 412')).toMatch(/country code/);
    expect(await problem('+44 7400 123456')).toMatch(/one of: AU, US/);
    expect(await problem('+1 876 210 1234')).toMatch(/one of: AU, US/);
    expect(await problem('+1 900 234 5678')).toMatch(/premium/);
  });
});

describe('mail is one factor', () => {
  const byLink = async (email) =>
    postern.api.get(LINK_SIGN_IN, {
      input: { token: (await magicLinkMail(postern, email)).token },
    });

  it('so an email factor does not answer for a magic link', async () => {
    const person = await newPerson(postern);
    const { factor, recoveryCodes } = await enrollDestination(postern, person, newEmail());
    const { mfaToken, factors } = await byLink(person.email);

    expect(factors).toEqual([]);
    const input = { mfaToken, factorId: factor.id };
    expect((await postern.api.send(SEND_MFA_CODE, { input })).code).toBe('NOT_FOUND');
    await postern.api.get(VERIFY_MFA, { input: { mfaToken, code: recoveryCodes[0] } });
  });

  it('so someone who came by mail cannot make it their second', async () => {
    const person = sessionOf(postern.api, await byLink(newEmail()));
    expect((await person.send(ENROLL_EMAIL, { input: {} })).error.reason).toBe('SAME_FACTOR');
  });
});

describe('managing factors', () => {
  it('renames one, moves the default, and hands it on at a removal', async () => {
    const person = await newPerson(postern);
    await enrollTotp(postern, person, { label: 'Old' });
    const second = await enrollTotp(postern, person, { label: 'New' });
    const update = (input) =>
      person.send(UPDATE_FACTOR, { input: { factorId: second.factor.id, ...input } });
    const list = async () =>
      (await mfaStatus(person)).factors.map((one) => [one.label, one.isDefault]);

    await update({ isDefault: true });
    expect(await list()).toEqual([
      ['New', true],
      ['Old', false],
    ]);
    await update({ label: null });
    expect(await list()).toEqual([
      [null, true],
      ['Old', false],
    ]);
    expect((await update({ label: 'x'.repeat(101) })).code).toBe('BAD_USER_INPUT');

    await remove(person, second);
    expect(await list()).toEqual([['Old', true]]);
    await postern.mail.take(person.email, /was removed/);

    const { factor } = await person.get(ENROLL_TOTP, { input: {} });
    expect((await update({ factorId: factor.id, isDefault: true })).error.reason).toBe(
      'FACTOR_NOT_CONFIRMED',
    );
  });

  it("does not know another user's factor", async () => {
    const theirs = await enrollTotp(postern, await newPerson(postern));
    const person = await newPerson(postern);

    expect((await remove(person, theirs)).code).toBe('NOT_FOUND');
  });

  it('turns MFA off with the last one, and the recovery codes go too', async () => {
    const person = await newPerson(postern);
    await enrollTotp(postern, person);
    await enrollTotp(postern, person);
    await person.get(DISABLE_MFA);
    await person.get(DISABLE_MFA);

    expect(await mfaStatus(person)).toMatchObject({
      enabled: false,
      recoveryCodesRemaining: 0,
      factors: [],
    });
    expect((await person.send(REGENERATE)).error.reason).toBe('MFA_NOT_ENABLED');
    expect((await reachGate(postern.api, person.email)).__typename).toBe('SignedIn');
  });

  it.each([
    [
      'the account',
      ({ id }) => postern.sql('update users set mfa_required = true where id = $1', [id]),
    ],
    [
      'an organization',
      async (owner) => {
        const { id } = await newOrganization(postern, { owner });
        await postern.sql('update organizations set require_mfa = true where id = $1', [id]);
      },
    ],
    [
      'another application',
      async ({ email }, totp) => {
        const { api } = await newSiblingApplication(postern, { policy: { requireMfa: true } });
        await signInWithTotp(api, email, totp);
      },
    ],
  ])('keeps the last one while %s requires MFA, even in a race', async (_, require) => {
    const person = await newPerson(postern);
    const both = [await enrollTotp(postern, person), await enrollTotp(postern, person)];
    await require(person, both[0]);

    expect((await person.send(DISABLE_MFA)).error.reason).toBe('LAST_FACTOR');
    expect(await tally(both.map((one) => remove(person, one)))).toEqual({ ok: 1, CONFLICT: 1 });
    expect(await mfaStatus(person)).toMatchObject({ required: true, recoveryCodesRemaining: 10 });
  });

  it('stops at twenty', async () => {
    const person = await newPerson(postern);
    for (let count = 0; count < 20; count += 1) await enrollTotp(postern, person);

    expect((await person.send(ENROLL_TOTP, { input: {} })).error.reason).toBe('LIMIT_REACHED');
  });

  it('offers only the kinds that the server allows', async () => {
    const { api } = await postern.replica({ POSTERN_FACTOR_KINDS: 'totp' });
    const person = api.as((await newPerson(postern)).accessToken);

    expect((await mfaStatus(person)).factorKinds).toEqual(['TOTP']);
    expect((await person.send(ENROLL_EMAIL, { input: {} })).error.reason).toBe(
      'FACTOR_KIND_UNAVAILABLE',
    );
  });
});
