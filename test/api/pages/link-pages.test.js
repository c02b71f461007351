import { randomUUID } from 'node:crypto';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  contestedMail,
  emailChangeMail,
  resetMail,
  submitPage,
  verificationMail,
} from '../../kit/areas/links.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { createClient } from '../../kit/client.js';
import { ME, newPerson, signIn, VERIFY_EMAIL } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const newPassword = ' thé new way + through & the wall ';
const postern = usePostern({ POSTERN_PATH_PREFIX: '/auth' });
const textAt = async (link, headers) => (await fetch(link, { headers })).text();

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

  test('names its account before and after, and then leads to signing in as it', async () => {
    const { link, to, person } = await mailOf(postern);
    const pages = [await textAt(link), (await submitPage(link, { newPassword })).text];

    for (const page of pages) expect(page).toContain(person?.email ?? to);
    expect(pages[1]).toContain(`href="${postern.url}/login?loginHint=${encodeURIComponent(to)}"`);
  });

  test('keeps its token out of caches, frames, referrers and the log', async () => {
    const { link, token } = await mailOf(postern);
    const { headers } = await fetch(link);
    await submitPage(link, { newPassword });

    expect(headers.get('cache-control')).toBe('no-store');
    expect(headers.get('x-frame-options')).toBe('DENY');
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

test.each([
  ['verification', verificationMail, /Verify/],
  ['reset', resetMail, /Reset/],
])('an expired %s link sends a new one to its own address', async (_, mailOf, subject) => {
  const { link, to } = await mailOf(postern);
  postern.clock.advance(24 * 3600 + 1);
  expect(await textAt(link)).toContain(`It was sent to ${to}, and has expired.`);

  const { text } = await submitPage(link, { intent: 'renew', email: 'other@example.com' });
  expect(text).toContain('Check your email');
  const renewed = await postern.mail.take(to, subject);
  expect((await submitPage(renewed.link, { newPassword })).status).toBe(200);
});

describe('the language', () => {
  const inJapanese = { 'accept-language': 'ja,en;q=0.5' };

  test("is the account's saved one, and else the browser's", async () => {
    const { link, person } = await resetMail(postern);
    expect(await textAt(link, inJapanese)).toMatch(
      /<html lang="ja" dir="ltr">.*新しいパスワードの設定/s,
    );

    await person.get('mutation { updateProfile(input: { locale: "de" }) { user { id } } }');
    expect(await textAt(link, inJapanese)).toMatch(
      /<html lang="de" dir="ltr">.*Neues Passwort festlegen/s,
    );
    expect((await submitPage(link, { newPassword: 'short' })).text).toMatch(
      /role="alert">[^<]*12 Zeichen/,
    );
  });

  test("is an invitee's saved one", async () => {
    const [acme, person] = [await newOrganization(postern), await newPerson(postern)];
    const { link } = await acme.invite(person.email);
    await person.get('mutation { updateProfile(input: { locale: "fr" }) { user { id } } }');

    expect(await textAt(link, inJapanese)).toContain('Rejoindre Acme');
  });

  test.each([
    ['/reset-password?token=wrong', 'このリンクは使用できません'],
    [`/magic-link/verify?application_id=${randomUUID()}`, '処理できませんでした'],
    ['/oauth/google/callback?state=lost', 'サインインをやり直してください'],
  ])("is the browser's on the error page at %s, which leads on", async (path, title) => {
    const text = await textAt(postern.url + path, inJapanese);

    expect(text).toContain(title);
    expect(text).toContain(`href="${postern.url}/login"`);
  });
});

test("a page leads to the application's own sign-in page and legal links", async () => {
  const [signInUrl, terms] = ['https://example.com/enter', 'https://example.com/terms'];
  await postern.setPolicy({ signInUrl, legalLinks: { terms } });
  onTestFinished(() => postern.setPolicy({ signInUrl: null, legalLinks: {} }));
  const { text } = await submitPage((await verificationMail(postern)).link);

  expect(text).toContain(`href="${signInUrl}"`);
  expect(text).toContain(`<a href="${terms}">Terms</a>`);
});

describe('the verification page', () => {
  test('verifies the address, opens no session, and succeeds again', async () => {
    const { link, to } = await verificationMail(postern);

    expect((await submitPage(link)).headers.getSetCookie()).toEqual([]);
    expect((await submitPage(link)).text).toContain('Your address is verified');
    expect((await (await signIn(postern.api, to)).get(ME)).emailVerified).toBe(true);
  });

  test('says why no password of two sign-ups works, and takes a new one', async () => {
    const { link, to } = await contestedMail(postern);
    expect(await textAt(link)).toMatch(/none of those passwords will work.*type="password"/s);

    const text = expect.stringContaining('Must be at least 12 characters.');
    expect(await submitPage(link, { newPassword: 'short' })).toMatchObject({ status: 400, text });
    expect((await submitPage(link, { newPassword })).text).toContain('Your password is set');
    expect((await signIn(postern.api, to, { password: newPassword })).email).toBe(to);
  });

  test('mails a link for the password when the form has none', async () => {
    const { link, to: email } = await contestedMail(postern);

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

    expect(await (await fetch(link)).text()).toContain('>&lt;b&gt;Acme&lt;/b&gt;</header>');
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

  test('refuses a used link before any typing', async () => {
    const { link, to } = await resetMail(postern);
    await submitPage(link, { newPassword });
    const text = await textAt(link);

    expect(text).toContain(`It was sent to ${to}, and has been used already.`);
    expect(text).not.toContain('type="password"');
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
