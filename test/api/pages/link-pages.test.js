import { randomUUID } from 'node:crypto';
import { describe, expect, onTestFinished, test } from 'vitest';
import { emailChangeMail, resetMail, submitPage, verificationMail } from '../../kit/areas/links.js';
import { createClient, mutation } from '../../kit/client.js';
import { ME, newPerson, SIGN_UP, signIn, VERIFY_EMAIL } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const newPassword = ' thé new way + through & the wall ';
const postern = usePostern({ POSTERN_PATH_PREFIX: '/auth' });

describe.each([
  ['verification', verificationMail],
  ['reset', resetMail],
  ['email change', emailChangeMail],
])('a %s link', (_, mailOf) => {
  test("survives a scanner's HEAD and GET, which change nothing", async () => {
    const { link } = await mailOf(postern);
    const state = () =>
      postern.sql('select (select count(*) from events) as events, array_agg(users) from users');
    const before = await state();

    for (const method of ['HEAD', 'GET', 'GET']) {
      expect((await fetch(link, { method })).status).toBe(200);
    }

    expect(await state()).toEqual(before);
    expect((await submitPage(link, { newPassword })).status).toBe(200);
    expect(await state()).not.toEqual(before);
  });

  test('keeps its token out of caches, frames, referrers and the log', async () => {
    const { link, token } = await mailOf(postern);
    const { headers } = await fetch(link);
    await submitPage(link, { newPassword });

    expect(headers.get('cache-control')).toBe('no-store');
    expect(headers.get('referrer-policy')).toBe('strict-origin');
    expect(headers.get('content-security-policy')).toMatch(/default-src 'none'.*ancestors 'none'/);
    expect(postern.logLines.join()).not.toContain(token);
  });

  test('says that it does not work when it is cut short, mangled or expired', async () => {
    const { link, token } = await mailOf(postern);
    const broken = [link.slice(0, -1), link.split('?')[0], `${link}&token=${token}`, `${link}%00`];

    async function expectRefusal(url) {
      for (const method of ['GET', 'POST']) {
        const response = await fetch(url, { method });
        expect(response.status).toBe(400);
        expect(await response.text()).toContain('This link does not work');
      }
    }

    for (const url of broken) await expectRefusal(url);
    postern.clock.advance(24 * 3600 + 1);
    await expectRefusal(link);
  });
});

describe('the verification page', () => {
  test('verifies the address, opens no session, and succeeds again', async () => {
    const { link, to } = await verificationMail(postern);

    expect((await submitPage(link)).headers.getSetCookie()).toEqual([]);
    expect((await submitPage(link)).text).toContain('Your address is verified');
    expect((await (await signIn(postern.api, to)).get(ME)).emailVerified).toBe(true);
  });

  test('says so when a password must still be set', async () => {
    const { to: email } = await verificationMail(postern);
    await postern.api.get(SIGN_UP, { input: { email, password: newPassword } });
    await postern.mail.take(email, /Verify/);
    await postern.api.get(mutation('resendVerification', 'EmailInput'), { input: { email } });
    const { link } = await postern.mail.take(email, /Verify/);

    expect((await submitPage(link)).text).toContain('link for setting your password');
    await postern.mail.take(email, /Set your password/);
  });

  test('bears the brand of the application that sent the link, as text', async () => {
    const id = randomUUID();
    await postern.sql(
      `insert into applications (id, directory_id, name, is_default, policy, created_at)
       select $1, directory_id, '<b>Acme</b>', false, '{}', now() from applications limit 1`,
      [id],
    );
    const api = createClient(postern.url, { 'x-application-id': id });
    const { link } = await verificationMail({ ...postern, api });

    expect(await (await fetch(link)).text()).toContain('<header>&lt;b&gt;Acme&lt;/b&gt;</header>');
  });
});

describe('the password page', () => {
  test('sets the password exactly as typed, and ends every session', async () => {
    const { link, person } = await resetMail(postern);
    await submitPage(link, { newPassword });

    expect((await person.send(ME)).code).toBe('UNAUTHENTICATED');
    expect((await signIn(postern.api, person.email, { password: newPassword })).id).toBe(person.id);
  });

  test('shows why a password is refused, and keeps the link alive', async () => {
    const { link } = await resetMail(postern);
    const refusals = [
      [{}, 'Must be at least 12 characters.'],
      [{ newPassword: 'password1234' }, 'Is too common.'],
      [{ newPassword: 'x'.repeat(5000) }, 'Must be at most'],
      [{ newPassword: `${newPassword}\0` }, 'NUL'],
    ];

    for (const [fields, cause] of refusals) {
      const text = expect.stringContaining(cause);
      expect(await submitPage(link, fields)).toMatchObject({ status: 400, text });
    }
    expect((await submitPage(link, { newPassword })).status).toBe(200);
  });

  test("states the application's rules beforehand", async () => {
    const { link } = await resetMail(postern);
    await postern.setPolicy({ passwordRules: { minLength: 20, requireDigit: true } });
    onTestFinished(() => postern.setPolicy({ passwordRules: {} }));

    expect(await (await fetch(link)).text()).toContain('At least 20 characters, with a digit.');
  });

  test('lets one of 20 simultaneous clicks through', async () => {
    const { link } = await resetMail(postern);
    const clicks = Array.from({ length: 20 }, () => submitPage(link, { newPassword }));
    const statuses = (await Promise.all(clicks)).map(({ status }) => status);

    expect(statuses.sort()).toEqual([200, ...Array(19).fill(400)]);
  });

  test("refuses another kind of link's token", async () => {
    const { token } = await verificationMail(postern);
    const { status } = await submitPage(`${postern.url}/reset-password?token=${token}`, {
      newPassword,
    });

    expect(status).toBe(400);
  });
});

describe('the email change page', () => {
  test('moves the account', async () => {
    const { link, to, person } = await emailChangeMail(postern);
    await submitPage(link);

    expect((await signIn(postern.api, to)).id).toBe(person.id);
  });

  test('explains that the address has an account of its own', async () => {
    const { email } = await newPerson(postern);
    const { link } = await emailChangeMail(postern, email);
    const text = expect.stringContaining('already has an account');

    expect(await submitPage(link)).toMatchObject({ status: 409, text });
  });
});

test("a link goes to the application's own page when it names one", async () => {
  await postern.setPolicy({ linkPages: { verifyEmail: 'https://example.com/welcome?from=mail' } });
  onTestFinished(() => postern.setPolicy({ linkPages: {} }));
  const { link, token } = await verificationMail(postern);

  expect(link).toBe(`https://example.com/welcome?from=mail&token=${token}`);
});

describe('with rate limits on', () => {
  const limited = usePostern({ POSTERN_RATE_LIMITS: 'on', POSTERN_BUDGETS: 'useToken=2/300' });

  test('pages and mutations spend one budget, and opening a page spends none', async () => {
    const { link } = await verificationMail(limited);
    for (let visit = 0; visit < 3; visit++) await fetch(link);

    const guess = await limited.api.send(VERIFY_EMAIL, { input: { token: 'guess' } });
    expect(guess.code).toBe('INVALID_TOKEN');
    expect((await submitPage(`${link}guess`)).status).toBe(400);

    const { status, headers, text } = await submitPage(`${link}guess`);
    expect(status).toBe(429);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
    expect(text).toMatch(/Wait \d minutes/);
    expect((await submitPage(link)).status).toBe(200);
  });
});
