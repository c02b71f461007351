import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import {
  answerMfa,
  CANCEL_MFA,
  CONFIRM_FACTOR,
  ENROLL_TOTP,
  enrollTotp,
  mfaStatus,
  otherCode,
  REGENERATE,
  reachGate,
  tally,
  totpCode,
  VERIFY_MFA,
} from '../../kit/areas/mfa.js';
import { newOrganization, SET_HOME } from '../../kit/areas/organizations.js';
import { CODE_SIGN_IN, emailCodeInput } from '../../kit/areas/passwordless.js';
import {
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  REQUEST_RESET,
  RESET,
  sessionOf,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { users } from '../transfer/command.js';

const postern = usePostern();
const verify = ({ mfaToken }, code, api = postern.api) =>
  api.send(VERIFY_MFA, { input: { mfaToken, code } });

async function atGate() {
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);
  return { person, totp, ticket: await reachGate(postern.api, person.email) };
}

async function mustEnroll() {
  const person = await newPerson(postern);
  await postern.sql('update users set mfa_required = true where id = $1', [person.id]);
  return { person, ticket: await reachGate(postern.api, person.email) };
}

describe('a ticket', () => {
  it('lists the factors, and opens a session whose claims survive a refresh', async () => {
    const { totp, ticket } = await atGate();
    expect(ticket).toMatchObject({
      expiresIn: 300,
      hasRecoveryCodes: true,
      factors: [{ id: totp.factor.id, kind: 'TOTP' }],
    });

    const { claims, refreshToken } = await answerMfa(postern.api, ticket, totp);
    postern.clock.advance(100);
    const refreshed = sessionOf(
      postern.api,
      await postern.api.get(REFRESH, { input: { refreshToken } }),
    );

    expect(refreshed.claims).toMatchObject({
      mfa: true,
      amr: ['pwd', 'otp'],
      auth_time: claims.auth_time,
    });
  });

  it('carries rememberMe, and delivers cookies', async () => {
    const { person, totp } = await atGate();
    const ticket = await reachGate(postern.api, person.email, { rememberMe: true });
    const api = postern.api.with({ 'x-token-delivery': 'cookie' });
    const { data, headers } = await verify(ticket, totp.nextCode(), api);

    expect(data.verifyMfa.refreshToken).toBeNull();
    expect(headers.getSetCookie().find((line) => line.startsWith('postern_refresh'))).toMatch(
      /Max-Age/,
    );
  });

  it('works once, even with ten different good codes at once', async () => {
    const { person, totp, ticket } = await atGate();

    const outcomes = await tally(totp.recoveryCodes.map((code) => verify(ticket, code)));
    expect(outcomes).toEqual({ ok: 1, INVALID_TOKEN: 9 });
    expect((await mfaStatus(person)).recoveryCodesRemaining).toBe(9);
  });

  it('is no access token, enrolls nothing, and belongs to its application and user', async () => {
    const { totp, ticket } = await atGate();
    const other = await atGate();
    const { mfaToken } = ticket;
    const sibling = await newSiblingApplication(postern);

    expect((await postern.api.as(mfaToken).send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await postern.api.send(ENROLL_TOTP, { input: { mfaToken } })).code).toBe(
      'INVALID_TOKEN',
    );
    expect((await verify(ticket, totp.nextCode(), sibling.api)).code).toBe('INVALID_TOKEN');
    expect((await verify(ticket, other.totp.recoveryCodes[0])).code).toBe('INVALID_CODE');

    const input = { mfaToken, factorId: other.totp.factor.id, code: other.totp.nextCode() };
    expect((await postern.api.send(VERIFY_MFA, { input })).code).toBe('NOT_FOUND');
  });

  it('takes no code of a pending factor, and needs an answer', async () => {
    const { person, ticket } = await atGate();
    const { secret } = await person.get(ENROLL_TOTP, { input: {} });

    expect((await verify(ticket, totpCode(postern, secret))).code).toBe('INVALID_CODE');
    expect((await verify(ticket)).code).toBe('BAD_USER_INPUT');
  });

  it('dies after five minutes, or when cancelled', async () => {
    const { person, totp, ticket } = await atGate();
    postern.clock.advance(301);
    expect((await verify(ticket, totp.nextCode())).code).toBe('INVALID_TOKEN');

    const { mfaToken } = await reachGate(postern.api, person.email);
    await postern.api.get(CANCEL_MFA, { input: { mfaToken } });
    await postern.api.get(CANCEL_MFA, { input: { mfaToken } });
    expect((await verify({ mfaToken }, totp.nextCode())).code).toBe('INVALID_TOKEN');
  });

  it('dies at a password reset, which leaves the factor in place', async () => {
    const { person, totp, ticket } = await atGate();
    await postern.api.get(REQUEST_RESET, { input: { email: person.email } });
    const { token } = await postern.mail.take(person.email, /Reset/);
    await postern.api.get(RESET, { input: { token, newPassword: PASSWORD } });

    expect((await verify(ticket, totp.nextCode())).code).toBe('INVALID_TOKEN');
    expect((await reachGate(postern.api, person.email)).__typename).toBe('MfaRequired');
  });

  it('opens nothing for an account that was disabled meanwhile', async () => {
    const { person, totp, ticket } = await atGate();
    await postern.sql("update users set status = 'DISABLED' where id = $1", [person.id]);

    expect((await verify(ticket, totp.nextCode())).error.reason).toBe('ACCOUNT_DISABLED');
  });
});

describe('guessing', () => {
  const guessOn = (ticket, totp, times) =>
    Array.from({ length: times }, () => verify(ticket, otherCode(totpCode(postern, totp.secret))));

  it('ends a ticket at the fifth wrong code, however many come at once', async () => {
    const { totp, ticket } = await atGate();

    expect(await tally(guessOn(ticket, totp, 20))).toEqual({ INVALID_CODE: 5, INVALID_TOKEN: 15 });
    expect((await verify(ticket, totp.nextCode())).code).toBe('INVALID_TOKEN');
  });

  it('gains nothing from new tickets, warns the owner, and leaves recovery codes usable', async () => {
    const { person, totp } = await atGate();
    const tickets = await Promise.all(
      Array.from({ length: 5 }, () => reachGate(postern.api, person.email)),
    );

    const outcomes = await tally(tickets.flatMap((ticket) => guessOn(ticket, totp, 4)));
    expect(outcomes).toEqual({ INVALID_CODE: 10, RATE_LIMITED: 10 });
    const { error } = await verify(tickets[0], totp.nextCode());
    expect(error).toMatchObject({ code: 'RATE_LIMITED', retryAfter: expect.any(Number) });

    const warnings = (await postern.mail.all(person.email)).filter(({ subject }) =>
      /wrong codes/.test(subject),
    );
    expect(warnings).toHaveLength(1);
    expect((await verify(tickets[0], totp.recoveryCodes[0])).code).toBeUndefined();

    postern.clock.advance(900);
    await answerMfa(postern.api, await reachGate(postern.api, person.email), totp);
  });

  it('at recovery codes starts afresh with a new password, and at six digits does not', async () => {
    const { person, totp } = await atGate();
    const { email } = person;
    for (const wrong of ['00000-00000', '00000-00000', 'abcdef', 'abcdef']) {
      const ticket = await reachGate(postern.api, email);
      await tally(Array.from({ length: 5 }, () => verify(ticket, wrong)));
    }
    const [recoveryCode] = totp.recoveryCodes;
    expect((await verify(await reachGate(postern.api, email), recoveryCode)).code).toBe(
      'RATE_LIMITED',
    );

    await postern.api.get(REQUEST_RESET, { input: { email } });
    const { token } = await postern.mail.take(email, /Reset/);
    await postern.api.get(RESET, { input: { token, newPassword: `${PASSWORD} again` } });

    const ticket = await reachGate(postern.api, email, { password: `${PASSWORD} again` });
    expect((await verify(ticket, totp.nextCode())).code).toBe('RATE_LIMITED');
    expect((await verify(ticket, recoveryCode)).code).toBeUndefined();
  });

  it('stops at thirty in a day', async () => {
    const { person, totp } = await atGate();
    const fresh = () => reachGate(postern.api, person.email);

    for (let round = 0; round < 6; round += 1) {
      expect(await tally(guessOn(await fresh(), totp, 5))).toEqual({ INVALID_CODE: 5 });
      postern.clock.advance(901);
    }
    expect((await verify(await fresh(), totp.nextCode())).error.retryAfter).toBeGreaterThan(70_000);
  });
});

describe('a recovery code', () => {
  it('is taken in lower case and without its hyphen, and the owner is told', async () => {
    const { person, totp, ticket } = await atGate();
    const typed = totp.recoveryCodes[0]
      .toLowerCase()
      .replace('-', '')
      .replaceAll('0', 'o')
      .replaceAll('1', 'l');

    expect((await verify(ticket, ` ${typed} `)).data.verifyMfa.__typename).toBe('SignedIn');
    expect((await postern.mail.take(person.email, /recovery code was used/)).text).toContain(
      '9 left',
    );
  });

  it('works once, even on ten tickets at once', async () => {
    const { person, totp } = await atGate();
    const tickets = await Promise.all(
      Array.from({ length: 10 }, () => reachGate(postern.api, person.email)),
    );

    const sent = tickets.map((ticket) => verify(ticket, totp.recoveryCodes[0]));
    expect(await tally(sent)).toEqual({ ok: 1, INVALID_CODE: 9 });
  });

  it('stops working when the codes are regenerated', async () => {
    const { person, totp, ticket } = await atGate();
    const { recoveryCodes } = await person.get(REGENERATE);

    expect((await verify(ticket, totp.recoveryCodes[0])).code).toBe('INVALID_CODE');
    expect((await verify(ticket, recoveryCodes[9])).code).toBeUndefined();
    await postern.mail.take(person.email, /recovery codes were replaced/);
  });
});

describe('where MFA is required', () => {
  it('the ticket alone enrolls an app and finishes the sign-in, once', async () => {
    const { ticket } = await mustEnroll();
    const { mfaToken } = ticket;
    expect(ticket.factorKinds).toEqual(['TOTP', 'PASSKEY']);
    expect((await verify(ticket, '123456')).code).toBe('INVALID_TOKEN');

    const { signIn, recoveryCodes } = await enrollTotp(postern, postern.api, { mfaToken });
    expect(recoveryCodes).toHaveLength(10);
    expect(await mfaStatus(sessionOf(postern.api, signIn))).toMatchObject({
      enabled: true,
      required: true,
    });
    expect((await postern.api.send(ENROLL_TOTP, { input: { mfaToken } })).code).toBe(
      'INVALID_TOKEN',
    );
  });

  it('the ticket works in a browser that still has the cookie of an old session', async () => {
    const { person } = await mustEnroll();
    postern.clock.advance(901);
    const browser = postern.api.with({ cookie: `postern_access=${person.accessToken}` });
    const ticket = await reachGate(browser, person.email);

    expect((await browser.send(ENROLL_TOTP, { input: {} })).code).toBe('TOKEN_EXPIRED');
    await browser.get(
      `mutation { startPasskeyRegistration(input: { mfaToken: "${ticket.mfaToken}" }) { options } }`,
    );
    expect((await enrollTotp(postern, browser, ticket)).signIn.__typename).toBe('SignedIn');
  });

  it('of two tickets that race, one adds a factor and the other is dead', async () => {
    const { person, ticket } = await mustEnroll();
    const inputs = [];
    for (const { mfaToken } of [ticket, await reachGate(postern.api, person.email)]) {
      const { secret, factor } = await postern.api.get(ENROLL_TOTP, { input: { mfaToken } });
      inputs.push({ mfaToken, factorId: factor.id, code: totpCode(postern, secret) });
    }

    const sent = inputs.map((input) => postern.api.send(CONFIRM_FACTOR, { input }));
    expect(await tally(sent)).toEqual({ ok: 1, INVALID_TOKEN: 1 });
  });

  it('cancelling ends the ticket and drops what it began', async () => {
    const { person, ticket } = await mustEnroll();
    const input = { mfaToken: ticket.mfaToken };
    await postern.api.get(ENROLL_TOTP, { input });
    await postern.api.get(CANCEL_MFA, { input });

    expect((await postern.api.send(ENROLL_TOTP, { input })).code).toBe('INVALID_TOKEN');
    expect(await postern.sql('select from factors where user_id = $1', [person.id])).toEqual([]);
  });

  it('by the organization that the session would start in, it is enrolled too', async () => {
    const { id, owner } = await newOrganization(postern);
    await owner.get(SET_HOME, { input: { organizationId: id } });
    await postern.sql('update organizations set require_mfa = true where id = $1', [id]);

    const ticket = await reachGate(postern.api, owner.email);
    const { signIn } = await enrollTotp(postern, postern.api, ticket);
    expect(sessionOf(postern.api, signIn).claims).toMatchObject({ org: id, mfa: true });
  });
});

it('asks an imported user for the app that they already have', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'postern-import-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const [email, secret, file] = [newEmail(), 'JBSWY3DPEHPK3PXP', join(folder, 'users.json')];
  const record = {
    user_id: 'auth0|1',
    email,
    email_verified: true,
    mfa_factors: [{ totp: { secret } }],
  };
  await writeFile(file, JSON.stringify([record]));
  expect(await users(postern, 'import', '--from', 'auth0', file)).toMatchObject({ status: 0 });

  const ticket = await postern.api.get(CODE_SIGN_IN, {
    input: await emailCodeInput(postern, email),
  });
  expect(ticket).toMatchObject({ factors: [{ kind: 'TOTP' }], hasRecoveryCodes: false });

  const { data } = await verify(ticket, totpCode(postern, secret));
  expect((await sessionOf(postern.api, data.verifyMfa).get(REGENERATE)).recoveryCodes).toHaveLength(
    10,
  );
});
