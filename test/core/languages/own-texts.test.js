import { beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { forgetApplications } from '../../../src/core/applications/application.ts';
import { newApplication } from '../../kit/areas/applications.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newEmail, PASSWORD, SIGN_IN, SIGN_UP } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const FIELDS = 'language own all missing unused version';
const SET = mutation('setApplicationTexts', 'SetApplicationTextsInput', FIELDS);
const UPDATE = mutation('updateApplication', 'UpdateApplicationInput', 'application { languages }');
const READ = `query ($id: ID, $language: String!) {
  applicationTexts(applicationId: $id, language: $language) { ${FIELDS} }
}`;

const WRONG = 'errors.wrongEmailOrPassword';
const SCREEN = 'common.cancel';
const PLURAL = 'errors.tooManyDevices';

let admin;
let applicationId;
beforeAll(async () => {
  admin = await newSuperadmin(postern);
});
beforeEach(async () => {
  applicationId = (await newApplication(postern)).id;
});

const inputOf = (language, texts, more) => ({ input: { applicationId, language, texts, ...more } });
const set = (...given) => admin.get(SET, inputOf(...given));
const refusalOf = async (...given) => (await admin.send(SET, inputOf(...given))).error;
const read = (language) => admin.get(READ, { id: applicationId, language });

const visitor = (language, server = postern) =>
  server.api.with({ 'x-application-id': applicationId, 'accept-language': language });
const screensIn = (language) => visitor(language).get('{ screenTexts { locale languages texts } }');

async function errorIn(language, server) {
  const input = { email: newEmail(), password: 'wrong' };
  return (await visitor(language, server).send(SIGN_IN, { input })).error.message;
}

describe('replacing a text', () => {
  test("changes it on Postern's own pages and in the screens alike", async () => {
    const texts = { 'links.verifyTitle': 'Sind Sie das?' };
    await set('de', texts);

    const email = newEmail();
    await visitor('de').get(SIGN_UP, { input: { email, password: PASSWORD } });
    const { link } = await postern.mail.take(email);
    const page = await fetch(link, { headers: { 'accept-language': 'de' } });

    expect(await page.text()).toContain('Sind Sie das?');
    expect((await screensIn('de')).texts).toMatchObject(texts);
  });

  test('changes it for one application and one language, until null brings it back', async () => {
    await set('de', { [WRONG]: '<b>Leider</b> falsch & $& so.' });

    expect(await errorIn('de-AT')).toBe('<b>Leider</b> falsch & $& so.');
    expect(await errorIn('en')).toBe('The email address or password is wrong.');
    expect((await admin.get(READ, { language: 'de' })).own).toEqual({});

    await set('de', { [WRONG]: null });
    expect(await errorIn('de')).toBe('Die E-Mail-Adresse oder das Passwort ist falsch.');
  });

  test('works in English, and for the problem of a field', async () => {
    await set('en', { 'errors.tooShort': 'Use {min} or more.' });
    const input = { email: newEmail(), password: 'short' };

    const { error } = await visitor('en').send(SIGN_UP, { input });
    expect(error.fields).toEqual([{ field: 'password', message: 'Use 12 or more.' }]);
  });

  test('gives the screens only their own texts that differ from the built-in English', async () => {
    expect((await screensIn('en')).texts).toEqual({});
    await set('en', { [SCREEN]: 'Never mind', [WRONG]: 'No.' });

    expect((await screensIn('en')).texts).toEqual({ [SCREEN]: 'Never mind' });
    const { texts } = await screensIn('de');
    expect(texts[SCREEN]).toBe('Abbrechen');
    expect(texts).not.toHaveProperty([WRONG]);
  });

  test('reaches another replica', async () => {
    const replica = await postern.replica();
    await set('en', { [WRONG]: 'First.' });
    await expect.poll(() => errorIn('en', replica), { timeout: 10_000 }).toBe('First.');

    await set('en', { [WRONG]: 'Second.' });
    await expect.poll(() => errorIn('en', replica), { timeout: 10_000 }).toBe('Second.');
  });

  test('loses nothing when changes come at once, and keeps a version', async () => {
    const ids = ['errors.empty', 'errors.required', 'errors.reserved', 'errors.wrongCode'];
    await Promise.all(ids.map((id) => set('fr', { [id]: 'Non.' })));

    const { own, version } = await read('fr');
    expect(Object.keys(own)).toEqual(ids);
    expect(await refusalOf('fr', {}, { expectedVersion: version - 1 })).toMatchObject({
      reason: 'VERSION_MISMATCH',
    });
  });

  test('stores only what differs, so that the rest follows later releases', async () => {
    const { all, version } = await read('es');

    expect(await set('es', all)).toMatchObject({ own: {}, version });
    expect((await set('es', { ...all, [SCREEN]: 'Dejarlo' })).own).toEqual({ [SCREEN]: 'Dejarlo' });
  });

  test('leaves an event', async () => {
    await set('ja', { [SCREEN]: 'やめる' });

    const events = await postern.sql(
      "select data from events where type = 'application.updated' and data->>'applicationId' = $1",
      [applicationId],
    );
    expect(events).toEqual([{ data: { applicationId, fields: ['texts'], language: 'ja' } }]);
  });

  test('is read from the database once for each change', async () => {
    await set('en', { [WRONG]: 'Once.' });
    await errorIn('en');
    await postern.sql('delete from application_texts where application_id = $1', [applicationId]);

    expect(await errorIn('en')).toBe('Once.');
  });
});

test("an error keeps Postern's text if the operator's cannot be read", async () => {
  await set('de', { [WRONG]: 'Unlesbar.' });
  await postern.sql(
    `update applications set version = 99, text_versions = '{"de": 99}' where id = $1`,
    [applicationId],
  );
  forgetApplications(postern.runtime);
  await postern.sql('alter table application_texts rename to away');
  onTestFinished(() => postern.sql('alter table away rename to application_texts'));

  expect(await errorIn('de')).toMatch(/^Die E-Mail-Adresse/);
});

describe('adding a language', () => {
  test('offers it, with English for what it lacks, until its last text goes', async () => {
    await set('en', { 'common.close': 'Shut' });
    const { language, missing } = await set('PT_br', { [SCREEN]: 'Cancelar' });

    expect(language).toBe('pt-BR');
    expect(missing).toContain(WRONG);
    expect(missing).not.toContain(SCREEN);
    expect(await screensIn('pt-PT, de;q=0.5')).toEqual({
      locale: 'pt-BR',
      languages: ['en', 'de', 'es', 'fr', 'ja', 'pt-BR'],
      texts: { [SCREEN]: 'Cancelar', 'common.close': 'Shut' },
    });
    expect(await errorIn('pt')).toBe('The email address or password is wrong.');

    await set('pt-BR', {}, { replace: true });
    expect((await screensIn('pt-BR, de;q=0.5')).locale).toBe('de');
  });

  test('lets a region fall back to its language', async () => {
    expect((await set('de-CH', { [SCREEN]: 'Abbräche' })).missing).not.toContain(WRONG);

    expect((await screensIn('de-CH')).texts[SCREEN]).toBe('Abbräche');
    expect((await screensIn('de-AT')).texts[SCREEN]).toBe('Abbrechen');
    expect(await errorIn('de-CH')).toMatch(/^Die E-Mail-Adresse/);
  });

  test('tells the scripts of Chinese apart', async () => {
    await set('zh-Hant', { [SCREEN]: '取消' });

    expect((await screensIn('zh-TW')).locale).toBe('zh-Hant');
    expect((await screensIn('zh-CN')).locale).toBe('en');
  });

  test('has the plural forms of that language', async () => {
    const forms = Object.keys((await read('pl')).all).filter((id) => id.startsWith(PLURAL));
    expect(forms.sort()).toEqual(['few', 'many', 'one', 'other'].map((f) => `${PLURAL}_${f}`));

    expect(await refusalOf('pl', { [`${PLURAL}_few`]: '{count} urządzenia' })).toMatchObject({
      fields: [{ field: `texts.${PLURAL}_other`, message: `Is required with ${PLURAL}_few.` }],
    });
  });

  test('can make it the default, which then cannot be removed', async () => {
    const update = () =>
      admin.send(UPDATE, { input: { applicationId, policy: { defaultLanguage: 'nl' } } });
    expect((await update()).error.fields[0].field).toBe('policy.defaultLanguage');

    await set('nl', { [WRONG]: 'Fout.' });
    expect((await update()).data.updateApplication.application.languages).toContain('nl');
    expect(await errorIn('sv')).toBe('Fout.');
    expect((await refusalOf('nl', { [WRONG]: null })).message).toMatch(
      /Cannot be nl without texts/,
    );
  });
});

describe('a change that is refused', () => {
  test.each([
    [{ 'common.cancle': 'x' }, /Did you mean common\.cancel\?/],
    [{ 'qqqq.qqqqqqqq': 'x' }, /^Is not the id of a text\.$/],
    [{ 'common.cancle': null }, /Is not the id/],
    [{ [PLURAL]: 'x' }, /Is a plural\. Give its forms: .*_one, .*_other/],
    [{ [`${PLURAL}_few`]: 'x' }, /no plural form of de/],
    [{ 'errors.tooShort': 'Ab {minimum}' }, /no placeholder \{minimum\}\. It can have \{min\}/],
    [{ 'errors.tooShort': 'Ab {{min}}' }, /brace/],
    [{ 'sms.signInCode': 'Ihr Code für {application}' }, /Must have \{code\}/],
    [{ [SCREEN]: ' ' }, /Must not be empty/],
    [{ [SCREEN]: 'a\r\nBcc: b' }, /one line/],
    [{ [SCREEN]: 'x'.repeat(1001) }, /at most 1000 characters/],
    [{ common: { cancel: 'x' } }, /Must be a string/],
  ])('%j names its fault, and sets nothing', async (texts, message) => {
    const { fields } = await refusalOf('de', { [WRONG]: 'Gut.', ...texts });

    expect(fields).toEqual([
      { field: `texts.${Object.keys(texts)[0]}`, message: expect.stringMatching(message) },
    ]);
    expect((await read('de')).own).toEqual({});
  });

  test('needs a language tag and an object', async () => {
    expect((await refusalOf('Deutsch', [])).fields.map(({ field }) => field)).toEqual([
      'language',
      'texts',
    ]);
  });

  test('passes the limit on size', async () => {
    const ids = Object.keys((await read('ja')).all).filter((id) => !id.startsWith('sms.'));
    const part = (from) =>
      Object.fromEntries(ids.slice(from, from + 70).map((id) => [id, 'あ'.repeat(1000)]));
    await set('ja', part(0));
    await set('ja', part(70));

    expect((await refusalOf('ja', part(140))).message).toMatch(/at most 524288 bytes/);
  });

  test('passes the limit on languages', async () => {
    const full = Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`en-${100 + n}`, 1]));
    await postern.sql('update applications set text_versions = $2 where id = $1', [
      applicationId,
      full,
    ]);

    expect((await refusalOf('nl', { [SCREEN]: 'Nee' })).reason).toBe('LIMIT_REACHED');
  });
});

test("texts that another release stored give way to Postern's, and can be removed", async () => {
  await set('de', { [SCREEN]: 'Lieber nicht' });
  const stale = { 'gone.text': 'Weg', [WRONG]: 'Falsch, {name}.', 'common.close': 'Zu {what}' };
  await postern.sql('update application_texts set texts = texts || $2 where application_id = $1', [
    applicationId,
    { ...stale, 'errors.empty': 7 },
  ]);
  await postern.sql(
    `update applications set version = 99, text_versions = '{"de": 99}' where id = $1`,
    [applicationId],
  );
  forgetApplications(postern.runtime);

  expect(await errorIn('de')).toMatch(/^Die E-Mail-Adresse/);
  const { texts } = await screensIn('de');
  expect(texts).toMatchObject({ [SCREEN]: 'Lieber nicht', 'common.close': 'Schließen' });
  expect(texts).not.toHaveProperty(['gone.text']);

  const { own, unused } = await read('de');
  expect(unused).toEqual(Object.keys(stale).sort());
  expect((await set('de', own, { replace: true })).own).toEqual(own);
  expect((await set('de', { 'gone.text': null })).unused).not.toContain('gone.text');
});
