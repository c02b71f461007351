import { describe, expect, onTestFinished, test } from 'vitest';
import { mutation } from '../../kit/client.js';
import { newEmail, newPerson, PASSWORD, SIGN_UP, signIn, VERIFY_EMAIL } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const UPDATE = mutation('updateProfile', 'UpdateProfileInput', 'user { locale version }');
const MY_LOCALE = '{ me { locale } }';

async function chosen(acceptLanguage, locale) {
  const api = postern.api.with({ 'accept-language': acceptLanguage });
  const query = 'query ($locale: String) { screenTexts(locale: $locale) { locale } }';
  return (await api.get(query, { locale })).locale;
}

describe('choosing a language', () => {
  test.each([
    ['de', 'de'],
    ['de-AT,en;q=0.5', 'de'],
    ['en;q=0.5, JA', 'ja'],
    ['nl, fr-CA;q=0.8, en;q=0.7', 'fr'],
    ['de;q=0, es-419', 'es'],
    ['en-GB, de', 'en'],
    ['nl', 'en'],
    ['*', 'en'],
    ['__proto__, ;;q=, de-, constructor', 'en'],
  ])('Accept-Language: %s gives %s', async (header, expected) => {
    expect(await chosen(header)).toBe(expected);
  });

  test('the argument comes first, unless it is not offered', async () => {
    expect(await chosen('de', 'fr-CH')).toBe('fr');
    expect(await chosen('de', 'nl')).toBe('de');
    expect(await chosen('de', 'no tag at all')).toBe('de');
  });

  test("the application's default comes after the browser", async () => {
    await postern.setPolicy({ defaultLanguage: 'es' });
    onTestFinished(() => postern.setPolicy({ defaultLanguage: 'en' }));

    expect(await chosen('nl')).toBe('es');
    expect(await chosen('nl, en')).toBe('en');
  });
});

describe("a user's locale", () => {
  test('is saved at sign-up only if the input gives one', async () => {
    const api = postern.api.with({ 'accept-language': 'de' });
    const [silent, explicit] = [
      await newPerson(postern, { api: postern.api }),
      await newPerson(postern, { locale: 'en_gb' }),
    ];
    const email = newEmail();
    await api.get(SIGN_UP, { input: { email, password: PASSWORD } });

    expect(await silent.get(MY_LOCALE)).toEqual({ locale: null });
    expect(await explicit.get(MY_LOCALE)).toEqual({ locale: 'en-GB' });
    expect(await postern.sql('select locale from users where email = $1', [email])).toEqual([
      { locale: null },
    ]);
  });

  test("is not left over from a stranger's earlier sign-up", async () => {
    const email = newEmail();
    await postern.api.get(SIGN_UP, { input: { email, password: `${PASSWORD}!`, locale: 'nl' } });
    await postern.mail.take(email, /Verify/);
    await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
    const { token } = await postern.mail.take(email, /Verify/);
    await postern.api.get(VERIFY_EMAIL, { input: { token } });

    expect(await (await signIn(postern.api, email)).get(MY_LOCALE)).toEqual({ locale: null });
  });

  test('is changed, kept when left out, and cleared by null', async () => {
    const dana = await newPerson(postern);
    const update = async (input) => (await dana.get(UPDATE, { input })).user.locale;

    expect(await update({ locale: ' pt-br ' })).toBe('pt-BR');
    expect(await update({ displayName: 'Dana' })).toBe('pt-BR');
    expect(await update({ locale: null })).toBeNull();
  });

  test('must be a language tag', async () => {
    const dana = await newPerson(postern);

    for (const locale of ['German', '', 'de,fr', `de-${'abcde-'.repeat(9)}x`]) {
      const { error } = await dana.send(UPDATE, { input: { locale } });
      expect(error.fields).toEqual([
        { field: 'locale', message: 'Must be a language tag, such as de or pt-BR.' },
      ]);
    }
  });
});
