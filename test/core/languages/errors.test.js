import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import {
  newEmail,
  newPerson,
  PASSWORD,
  SIGN_IN,
  SIGN_UP,
  UPDATE_PROFILE,
} from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({
  POSTERN_RATE_LIMITS: 'on',
  POSTERN_BUDGETS: '*=1000/3600,signUpPerEmail=1/900',
});

const speaking = (language, api = postern.api) => api.with({ 'accept-language': language });
const wrongPassword = () => ({ input: { email: newEmail(), password: 'wrong' } });

test.each([
  ['en', 'The email address or password is wrong.'],
  ['nl', 'The email address or password is wrong.'],
  ['de-CH', 'Die E-Mail-Adresse oder das Passwort ist falsch.'],
  ['fr', 'L’adresse e-mail ou le mot de passe est incorrect.'],
  ['es', 'La dirección de correo o la contraseña no son correctas.'],
  ['ja', 'メールアドレスまたはパスワードが正しくありません。'],
])('a browser that asks for %s gets the same code, in its own words', async (language, message) => {
  const { error } = await speaking(language).send(SIGN_IN, wrongPassword());

  expect(error).toEqual({ code: 'INVALID_CREDENTIALS', message, requestId: expect.any(String) });
});

test("each field's problem is translated, and the field keeps its name", async () => {
  const input = { email: 'nobody', password: PASSWORD, displayName: 'x'.repeat(256) };
  const { error } = await speaking('de').send(SIGN_UP, { input });

  expect(error.fields).toEqual([
    { field: 'email', message: expect.stringMatching(/^Muss eine E-Mail-Adresse/) },
    { field: 'displayName', message: 'Darf höchstens 255 Zeichen lang sein.' },
  ]);
  expect(error.message).toMatch(/^email: Muss .*; displayName: Darf höchstens/);
});

test('password rules are translated', async () => {
  const input = { email: newEmail(), password: 'short' };
  const { error } = await speaking('ja').send(SIGN_UP, { input });

  expect(error.fields).toEqual([{ field: 'password', message: '12文字以上で入力してください。' }]);
});

test('a rate limit says how long to wait, as people do', async () => {
  const input = { email: newEmail(), password: PASSWORD };
  await postern.api.get(SIGN_UP, { input });
  const waitIn = async (language) => (await speaking(language).send(SIGN_UP, { input })).error;

  expect((await waitIn('en')).message).toBe('Too many requests. Try again in 15 minutes.');
  expect(await waitIn('de')).toMatchObject({
    code: 'RATE_LIMITED',
    message: 'Zu viele Anfragen. Versuchen Sie es in 15 Minuten erneut.',
    retryAfter: expect.any(Number),
  });
});

test("a user's saved locale comes before their browser's", async () => {
  const dana = speaking('de', await newPerson(postern));
  const refusal = async () =>
    (await dana.send(UPDATE_PROFILE, { input: { expectedVersion: 99 } })).error;

  expect((await refusal()).message).toMatch(/^Die Daten wurden inzwischen geändert/);
  await dana.get(UPDATE_PROFILE, { input: { locale: 'es' } });
  expect(await refusal()).toMatchObject({
    reason: 'VERSION_MISMATCH',
    message: expect.stringMatching(/^Esto ha cambiado/),
  });
});

test('a request that is refused before it runs is translated too', async () => {
  const { error } = await speaking('fr').send(UPDATE_PROFILE, { input: {} });
  expect(error.message).toBe('Connectez-vous d’abord.');

  const input = { email: newEmail(), password: 'x'.repeat(70_000) };
  const tooLong = await speaking('fr').send(SIGN_IN, { input });
  expect(tooLong.error.fields[0].message).toMatch(/^Doit comporter au plus \d+ caractères/);
});

test('a repeated request gets the first answer, in the first language', async () => {
  const api = postern.api.with({ 'idempotency-key': randomUUID() });
  const variables = wrongPassword();
  const first = await speaking('de', api).send(SIGN_IN, variables);
  const second = await speaking('fr', api).send(SIGN_IN, variables);

  expect(second.headers.get('idempotent-replayed')).toBe('true');
  expect(first.error.message).toMatch(/^Die E-Mail-Adresse/);
  expect(second.error.message).toBe(first.error.message);
});

test('what only a developer meets stays English', async () => {
  const api = speaking('de').with({ 'x-application-id': randomUUID() });

  expect((await api.send('{ me { id } }')).error.message).toMatch(/Must be the id of an app/);
});
