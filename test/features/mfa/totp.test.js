import { Secret } from 'otpauth';
import { describe, expect, it } from 'vitest';
import { spendTotp, storeTotp } from '../../../src/core/factors/totp.ts';
import { Factor } from '../../../src/db/entities/factor.ts';
import {
  CONFIRM_FACTOR,
  ENROLL_TOTP,
  enrollTotp,
  mfaStatus,
  otherCode,
  reachGate,
  tally,
  totpCode,
  VERIFY_MFA,
} from '../../kit/areas/mfa.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newPerson, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

async function tryCode(email, code) {
  const { mfaToken } = await reachGate(postern.api, email);
  return (await postern.api.send(VERIFY_MFA, { input: { mfaToken, code } })).code ?? 'ok';
}

describe('the vectors of RFC 6238, appendix B', () => {
  const times = [59, 1111111109, 1111111111, 1234567890, 2000000000, 20000000000];

  it.each([
    ['SHA1', 20, ['94287082', '07081804', '14050471', '89005924', '69279037', '65353130']],
    ['SHA256', 32, ['46119246', '68084774', '67062674', '91819424', '90698825', '77737706']],
    ['SHA512', 64, ['90693936', '25091201', '99943326', '93441116', '38618901', '47863826']],
  ])('hold for %s', async (algorithm, bytes, codes) => {
    const secret = Secret.fromUTF8('1234567890'.repeat(7).slice(0, bytes)).base32;
    const call = await asOperator(postern);
    const person = await newPerson(postern);
    const id = await storeTotp(call, person.id, { secret, algorithm, digits: 8 });
    const factor = await call.db.em.findOneOrFail(Factor, id);

    for (const [index, code] of codes.entries()) {
      const then = { ...call, clock: { now: () => new Date(times[index] * 1000) } };
      expect(
        await spendTotp(
          then,
          factor,
          code.replace(/.$/, (last) => 9 - last),
        ),
      ).toBe(false);
      expect(await spendTotp(then, factor, code)).toBe(true);
    }
  });
});

describe('enrolling', () => {
  it('shows the secret as text, URI and QR code, and counts only once confirmed', async () => {
    const person = await newPerson(postern);
    const ENROLL = mutation(
      'enrollTotp',
      'EnrollTotpInput',
      'secret otpauthUri qrSvg qrPng factor { id }',
    );
    const { secret, otpauthUri, qrSvg, qrPng, factor } = await person.get(ENROLL, {
      input: { label: ' Work: phone ' },
    });

    expect(secret).toMatch(/^[A-Z2-7]{32}$/);
    expect(decodeURIComponent(otpauthUri)).toContain(
      `otpauth://totp/Postern:${person.email} (Work  phone)?`,
    );
    expect(new URL(otpauthUri).searchParams.get('secret')).toBe(secret);
    expect(qrSvg).toMatch(/^<svg /);
    expect(await (await fetch(qrPng)).text()).toMatch(/^.PNG/);
    expect(await mfaStatus(person)).toMatchObject({
      enabled: false,
      factors: [{ label: 'Work: phone', confirmed: false }],
    });
    expect((await signIn(postern.api, person.email)).claims.mfa).toBe(false);

    const confirm = (code) => person.send(CONFIRM_FACTOR, { input: { factorId: factor.id, code } });
    expect((await confirm(otherCode(totpCode(postern, secret)))).code).toBe('INVALID_CODE');
    const { data } = await confirm(totpCode(postern, secret));

    expect(data.confirmFactor.factor).toMatchObject({ confirmed: true, isDefault: true });
    expect(new Set(data.confirmFactor.recoveryCodes).size).toBe(10);
    expect((await reachGate(postern.api, person.email)).__typename).toBe('MfaRequired');
    await postern.mail.take(person.email, /authenticator app was added/);
  });

  it('confirms once when sent 20 times at once', async () => {
    const person = await newPerson(postern);
    const { secret, factor } = await person.get(ENROLL_TOTP, { input: {} });
    const input = { factorId: factor.id, code: totpCode(postern, secret) };

    const sent = Array.from({ length: 20 }, () => person.send(CONFIRM_FACTOR, { input }));
    expect((await tally(sent)).ok).toBe(1);
  });

  it('may outlast the step-up, but not 15 minutes', async () => {
    const person = await newPerson(postern);
    const began = postern.clock.now();
    const slow = await person.get(ENROLL_TOTP, { input: {} });
    const forgotten = await person.get(ENROLL_TOTP, { input: {} });
    const confirm = (client, { factor, secret }) =>
      client.send(CONFIRM_FACTOR, {
        input: { factorId: factor.id, code: totpCode(postern, secret) },
      });
    const advanceTo = (seconds, since) =>
      postern.clock.advance(seconds - (postern.clock.now() - since) / 1000);

    postern.clock.advance(600);
    const later = await signIn(postern.api, person.email);
    const signedIn = postern.clock.now();
    advanceTo(890, began);
    expect((await confirm(later, slow)).code).toBeUndefined();
    advanceTo(301, signedIn);
    expect((await confirm(later, forgotten)).code).toBe('NOT_FOUND');
  });

  it('cannot be finished by a session that never showed the factor that came meanwhile', async () => {
    const owner = await newPerson(postern);
    const other = await signIn(postern.api, owner.email);
    const { secret, factor } = await other.get(ENROLL_TOTP, { input: {} });
    await enrollTotp(postern, owner);

    const input = { factorId: factor.id, code: totpCode(postern, secret) };
    expect((await other.send(CONFIRM_FACTOR, { input })).code).toBe('STEP_UP_REQUIRED');
  });

  it('keeps only the five newest pending factors', async () => {
    const person = await newPerson(postern);
    for (const label of '1234567') await person.get(ENROLL_TOTP, { input: { label } });

    expect((await mfaStatus(person)).factors.map(({ label }) => label).join('')).toBe('34567');
  });
});

describe('a code', () => {
  it('is taken as people type it', async () => {
    const { email, ...person } = await newPerson(postern);
    const { nextCode } = await enrollTotp(postern, person);
    const wide = (digit) => String.fromCodePoint(0xff10 + Number(digit));

    expect(await tryCode(email, nextCode().replace(/.../, '$& '))).toBe('ok');
    expect(await tryCode(email, ` ${nextCode().replace(/.../, '$&-')}\n`)).toBe('ok');
    expect(await tryCode(email, nextCode().replace(/\d/g, wide))).toBe('ok');
    expect(await tryCode(email, '')).toBe('INVALID_CODE');
  });

  it('works once, even on 20 tickets at once', async () => {
    const person = await newPerson(postern);
    const totp = await enrollTotp(postern, person);
    const tickets = await Promise.all(
      Array.from({ length: 20 }, () => reachGate(postern.api, person.email)),
    );

    const code = totp.nextCode();
    const sent = tickets.map(({ mfaToken }) =>
      postern.api.send(VERIFY_MFA, { input: { mfaToken, code } }),
    );
    expect((await tally(sent)).ok).toBe(1);
  });

  it('may come from a clock that is a step ahead, but not from long ago', async () => {
    const person = await newPerson(postern);
    const { secret, nextCode } = await enrollTotp(postern, person);
    const old = nextCode();
    postern.clock.advance(90);
    const ahead = { clock: { now: () => new Date(postern.clock.now().getTime() + 30_000) } };

    expect(await tryCode(person.email, old)).toBe('INVALID_CODE');
    const present = totpCode(postern, secret);
    expect(await tryCode(person.email, totpCode(ahead, secret))).toBe('ok');
    expect(await tryCode(person.email, present)).toBe('INVALID_CODE');
  });

  it('of any of several apps works without naming the factor', async () => {
    const person = await newPerson(postern);
    await enrollTotp(postern, person);
    const second = await enrollTotp(postern, person);

    expect(second.recoveryCodes).toBeNull();
    expect(await tryCode(person.email, second.nextCode())).toBe('ok');
    const { factors } = await mfaStatus(person);
    expect(factors.map(({ lastUsedAt }) => lastUsedAt !== null)).toEqual([false, true]);
  });
});

it('keeps secrets, codes and tickets out of the log and the database', async () => {
  const person = await newPerson(postern);
  const { secret, recoveryCodes } = await enrollTotp(postern, person);
  const { mfaToken } = await reachGate(postern.api, person.email);

  const tables = ['factors', 'recovery_codes', 'challenges', 'events'];
  const rows = await Promise.all(tables.map((table) => postern.sql(`select * from ${table}`)));
  const kept = JSON.stringify([rows, postern.logLines]);
  for (const text of [secret, mfaToken, recoveryCodes[0], recoveryCodes[0].replace('-', '')]) {
    expect(kept).not.toContain(text);
  }
});
