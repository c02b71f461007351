import { describe, expect, onTestFinished, test } from 'vitest';
import { mailKinds, mailNames } from '../../../src/core/messages/mail-kinds.ts';
import { previewMail } from '../../../src/features/admin/mail/preview-mail.ts';
import { setTexts } from '../../../src/features/admin/texts/set-texts.ts';
import { builtInTexts } from '../../../src/platform/languages/built-in-texts.ts';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { ENROLL_SMS, newPhone } from '../../kit/areas/mfa.js';
import { INVITE, newOrganization } from '../../kit/areas/organizations.js';
import { LINK_SIGN_IN, REQUEST_CODE, REQUEST_LINK } from '../../kit/areas/passwordless.js';
import { asOperator, newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import {
  CHANGE_PASSWORD,
  newEmail,
  newPerson,
  PASSWORD,
  REQUEST_RESET,
  SIGN_IN,
  SIGN_UP,
  UPDATE_PROFILE,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({
  POSTERN_LOCKOUT_ATTEMPTS: '3',
  POSTERN_TRUSTED_PROXIES: '127.0.0.1',
  POSTERN_COUNTRY_HEADER: 'CF-IPCountry',
});

const UPDATE_USER = mutation('updateUser', 'UpdateUserInput', '__typename');
const FIREFOX = 'Mozilla/5.0 (Windows NT 10.0; rv:140.0) Gecko/20100101 Firefox/140.0';
const TRANSLATED = ['de', 'fr', 'es', 'ja'];

const speaking = (language, client = postern.api) => client.with({ 'accept-language': language });
const languageOf = ({ html }) => /<html lang="([^"]+)"/.exec(html)[1];
const latestLanguage = async (email) => languageOf(await postern.mail.take(email));

async function newPersonIn(locale) {
  const person = await newPerson(postern);
  await person.get(UPDATE_PROFILE, { input: { locale } });
  return person;
}

describe('a mail that someone asks for', () => {
  test.each([
    ['en', 'Your sign-in link', 'for 15 minutes'],
    ['de-CH', 'Ihr Anmeldelink', '15 Minuten gültig'],
    ['fr', 'Votre lien de connexion', /valable 15\sminutes/],
    ['es', 'Tu enlace para iniciar sesión', 'durante 15 minutos'],
    ['ja', 'サインイン用のリンク', 'は15分です'],
    ['nl', 'Your sign-in link', 'for 15 minutes'],
  ])('is in the language of a browser that asks for %s', async (language, subject, lifetime) => {
    const email = newEmail();
    await speaking(language).get(REQUEST_LINK, { input: { email } });

    const mail = await postern.mail.take(email);
    expect(mail.subject).toBe(subject);
    expect(mail.text).toMatch(lifetime);
    expect(mail.token).toBeDefined();
  });

  test.each([
    ['a reset', REQUEST_RESET],
    ['a magic link', REQUEST_LINK],
    ['a code', REQUEST_CODE],
  ])('is in the saved locale first: %s', async (_, request) => {
    const { email } = await newPersonIn('fr');

    for (const address of [email, newEmail()]) {
      expect(await speaking('ja').get(request, { input: { email: address } })).toEqual({
        ok: true,
      });
    }
    expect(await latestLanguage(email)).toBe('fr');
  });

  test('is not in the locale of a stranger who signed up first', async () => {
    const email = newEmail();
    const strangers = { email, password: 'the password of a stranger', locale: 'ja' };
    await postern.api.get(SIGN_UP, { input: strangers });
    expect(await latestLanguage(email)).toBe('ja');

    await speaking('de').get(SIGN_UP, { input: { email, password: PASSWORD } });
    expect(await latestLanguage(email)).toBe('de');
  });
});

test('a stranger’s sign-up leaves no language on the account that its owner claims', async () => {
  const email = newEmail();
  await speaking('ja').get(SIGN_UP, { input: { email, password: PASSWORD, locale: 'ja' } });
  await postern.mail.take(email);

  const owner = speaking('de');
  await owner.get(REQUEST_LINK, { input: { email } });
  const mail = await postern.mail.take(email);
  expect(languageOf(mail)).toBe('de');
  const page = await fetch(mail.link, { headers: { 'accept-language': 'de' } });
  expect(languageOf({ html: await page.text() })).toBe('de');

  await owner.get(LINK_SIGN_IN, { input: { token: mail.token } });
  expect((await postern.mail.take(email)).subject).toMatch(/Passwort .* wurde entfernt/);
  expect(
    await postern.sql(
      `select locale, sign_in_habits -> 'languages' as languages from users where email = $1`,
      [email],
    ),
  ).toEqual([{ locale: null, languages: ['de'] }]);
});

describe('the browser in which an account was first used', () => {
  test('chooses the language of notices, whatever browser signs in later', async () => {
    const { email } = await newPerson(postern, { api: speaking('nl, de;q=0.8') });
    const intruder = speaking('ja').with({ 'user-agent': FIREFOX });

    await intruder.get(SIGN_UP, { input: { email, password: 'the password of a stranger' } });
    expect((await postern.mail.take(email)).subject).toBe('Sie haben bereits ein Konto');

    await intruder.get(SIGN_IN, { input: { email, password: PASSWORD } });
    expect((await postern.mail.take(email)).subject).toBe('Neue Anmeldung bei Ihrem Konto');

    const { accessToken } = await intruder.get(SIGN_IN, { input: { email, password: PASSWORD } });
    await intruder.with({ authorization: `Bearer ${accessToken}` }).get(CHANGE_PASSWORD, {
      input: { currentPassword: PASSWORD, newPassword: 'the password of a stranger' },
    });
    expect((await postern.mail.take(email)).subject).toBe('Ihr Passwort wurde geändert');
  });

  test('gives way to the browser that asks for a link', async () => {
    const { email } = await newPerson(postern, { api: speaking('de') });

    await speaking('fr').get(REQUEST_RESET, { input: { email } });
    expect(await latestLanguage(email)).toBe('fr');
  });

  test('is the next usual one, for an account that no browser made', async () => {
    const { email } = await newPerson(postern);
    const input = { email, password: PASSWORD };

    await speaking('ja').with({ 'user-agent': FIREFOX }).get(SIGN_IN, { input });
    expect(await latestLanguage(email)).toBe('en');

    await speaking('es').get(SIGN_IN, { input });
    await postern.api.get(REQUEST_RESET, { input: { email } });
    expect(await latestLanguage(email)).toBe('es');
  });
});

test('an invitation is in the invitee’s language if that is known, or else the inviter’s', async () => {
  const acme = await newOrganization(postern);
  const invite = async (email) => {
    await acme.get(speaking('ja', acme.owner), INVITE, { email, roleSlugs: ['admin', 'member'] });
    return postern.mail.take(email);
  };

  const inFrench = await invite((await newPersonIn('fr')).email);
  expect(inFrench.text).toContain('en tant que Administrateur et Membre');
  expect(await (await fetch(inFrench.link)).text()).toContain('Administrateur et Membre');

  const german = await newPerson(postern, { api: speaking('de') });
  expect(languageOf(await invite(german.email))).toBe('de');
  expect(languageOf(await invite(newEmail()))).toBe('ja');

  await acme.owner.get(UPDATE_PROFILE, { input: { locale: 'es' } });
  expect(languageOf(await invite(newEmail()))).toBe('es');
});

describe('a browser that may be someone else’s', () => {
  test('does not choose the language of a lockout', async () => {
    await postern.setPolicy({ defaultLanguage: 'es' });
    onTestFinished(() => postern.setPolicy({ defaultLanguage: 'en' }));
    const { email } = await newPerson(postern);

    for (let tries = 0; tries < 3; tries++) {
      await speaking('ja').send(SIGN_IN, { input: { email, password: 'not the password' } });
    }
    expect((await postern.mail.take(email, /bloqueada/)).text).toContain('3 veces');
  });

  test('is described in the owner’s language, with its country and the time', async () => {
    const { email } = await newPerson(postern, { api: postern.api.with({ 'cf-ipcountry': 'DE' }) });
    await postern.sql(`update users set locale = 'de' where email = $1`, [email]);

    const abroad = speaking('ja').with({ 'user-agent': FIREFOX, 'cf-ipcountry': 'NZ' });
    await abroad.get(SIGN_IN, { input: { email, password: PASSWORD } });

    const { text } = await postern.mail.take(email, /Neue Anmeldung/);
    expect(text).toContain('Gerät: Firefox 140 unter Windows');
    expect(text).toContain('Ort: Neuseeland, 127.0.0.1');
    expect(text).toMatch(/Zeit: \d+\. \S+ \d{4} um \d\d:\d\d UTC/);
  });

  test('does not choose the language when an admin changes an address', async () => {
    const admin = await newSuperadmin(postern);
    const person = await newPerson(postern);
    const email = newEmail();
    await speaking('ja', admin).get(UPDATE_USER, { input: { userId: person.id, email } });

    expect(await latestLanguage(person.email)).toBe('en');
    expect(await latestLanguage(email)).toBe('en');
  });
});

test('an operator’s texts and added languages are used, as text', async () => {
  const { id: applicationId, api } = await newSiblingApplication(postern);
  const call = await asOperator(postern);
  const texts = { 'mail.magicLinkSubject': 'رابط <b>الدخول</b>' };
  await setTexts(call, { applicationId, language: 'ar', texts });

  const email = newEmail();
  await speaking('ar', api).get(REQUEST_LINK, { input: { email } });
  const mail = await postern.mail.take(email);
  expect(mail.subject).toBe('رابط <b>الدخول</b>');
  expect(mail.html).toContain('<html lang="ar" dir="rtl">');
  expect(mail.html).not.toContain('<b>');
  expect(mail.text).toContain('Sign in to Orchard.');
});

describe('an SMS', () => {
  test.each([
    [null, 'de', /^\d{6} ist Ihr Code für Postern/],
    ['ja', 'de', /^\d{6} はPosternの/],
  ])('with the saved locale %s and a browser in %s', async (locale, language, text) => {
    const phone = newPhone();
    await speaking(language, await newPersonIn(locale)).get(ENROLL_SMS, { input: { phone } });

    expect((await postern.mail.take(phone)).text).toMatch(text);
  });

  test.each(['en', ...TRANSLATED])(
    'in %s begins with its code, and fits one message',
    (language) => {
      const texts = [...builtInTexts(language)].filter(([id]) => id.startsWith('sms.'));
      expect(texts).toHaveLength(4);

      for (const [, text] of texts) {
        const filled = text.replace('{code}', '123456').replace('{application}', 'Twelve chars');
        // A character outside the GSM alphabet cuts a message from 160 characters to 70.
        const max = /^[\w ,.\-éèàùäöüÄÖÜßñ]+$/.test(filled) ? 160 : 70;
        expect(filled).toMatch(/^123456 .*(code|código|コード)/i);
        expect(filled.length, filled).toBeLessThanOrEqual(max);
      }
    },
  );
});

test.each(TRANSLATED)(
  'every kind of mail is in %s from its subject to its footnote',
  async (locale) => {
    const call = await asOperator(postern);
    const sentences = ({ subject, text }) =>
      [subject, ...text.split('\n')].filter((line) => /[a-z]+ [a-z]+/i.test(line));

    for (const kind of mailNames) {
      const english = sentences(await previewMail(call, { kind }));
      const mail = await previewMail(call, { kind, locale });

      expect(
        sentences(mail).filter((line) => english.includes(line)),
        kind,
      ).toEqual([]);
      expect(mail.text, kind).not.toMatch(/[{}]|undefined/);
      expect(languageOf(mail)).toBe(locale);
      if (mailKinds[kind].needs === 'link') expect(mail.text, kind).toMatch(/^https:\S+$/m);
    }
  },
);
