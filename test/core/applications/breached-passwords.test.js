import { hash } from 'node:crypto';
import { afterAll, beforeAll, beforeEach, expect, it, vi } from 'vitest';
import { newApplication } from '../../kit/areas/applications.js';
import { listen } from '../../kit/peers/oauth/listen.js';
import { CHANGE_PASSWORD, newPerson, PASSWORD, REQUEST_RESET, RESET } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { trySignUp, wordFor } from './operations.js';

// Its hash starts with CD1AA, which no time, port or id in the log can spell by chance.
const BREACHED = 'a café leaked this one';
const PADDING = 'listed only as a padding row';
const sha1 = (password) => hash('sha1', password).toUpperCase();

function sendRange(request, response) {
  const prefix = request.url.split('/').at(-1);
  const rows = [
    [sha1(BREACHED), 41],
    [sha1(PADDING), 0],
    [prefix + 'A'.repeat(35), 3],
  ]
    .filter(([digest]) => digest.startsWith(prefix))
    .map(([digest, count]) => `${digest.slice(5)}:${count}`);
  response.end(rows.join('\r\n'));
}

const neverAnswer = () => {};

let service;
let answer;
let requests;
let api;

const postern = usePostern(async () => {
  service = await listen((request, response) => {
    requests.push({ url: request.url, headers: request.headers });
    answer(request, response);
  });
  return { POSTERN_PWNED_PASSWORDS_URL: `${service.origin}/mirror/` };
});

beforeAll(async () => {
  ({ api } = await newApplication(postern, {
    policy: { passwordRules: { refuseBreached: true } },
  }));
});
beforeEach(() => {
  answer = sendRange;
  requests = [];

  // A stalled machine would pass for an outage after 2 seconds, so only real silence gets that limit.
  const { timeout } = AbortSignal;
  const spy = vi
    .spyOn(AbortSignal, 'timeout')
    .mockImplementation((milliseconds) => timeout(answer === neverAnswer ? milliseconds : 60_000));
  return () => spy.mockRestore();
});
afterAll(() => service.stop());

it('refuses a breached password, and sends only five digits of its hash', async () => {
  const { fields } = await trySignUp(api, { password: BREACHED });

  expect(fields).toEqual([{ field: 'password', message: expect.stringContaining('breach') }]);
  expect(requests).toMatchObject([
    { url: `/mirror/range/${sha1(BREACHED).slice(0, 5)}`, headers: { 'add-padding': 'true' } },
  ]);
});

it('refuses it however the keyboard spells its accents', async () => {
  expect(wordFor(await trySignUp(api, { password: BREACHED.normalize('NFD') }))).toBe(
    'BAD_USER_INPUT',
  );
});

it('refuses it in a change and a reset, and leaves the link alive', async () => {
  const person = await newPerson(postern, { api });
  await api.get(REQUEST_RESET, { input: { email: person.email } });
  const { token } = await postern.mail.take(person.email, /Reset/);

  const changed = await person.send(CHANGE_PASSWORD, {
    input: { currentPassword: PASSWORD, newPassword: BREACHED },
  });
  const reset = await api.send(RESET, { input: { token, newPassword: BREACHED } });

  expect(changed.error.message).toMatch(/breach/);
  expect(reset.error.message).toMatch(/breach/);
  expect(await api.get(RESET, { input: { token, newPassword: PASSWORD } })).toEqual({ ok: true });
});

it('takes a padding row for no breach', async () => {
  expect(wordFor(await trySignUp(api, { password: PADDING }))).toBe('EmailVerificationRequired');
});

it('asks nothing for an application without the rule, or a password that breaks another', async () => {
  expect(wordFor(await trySignUp(postern.api, { password: BREACHED }))).toBe(
    'EmailVerificationRequired',
  );
  expect(wordFor(await trySignUp(api, { password: 'short' }))).toBe('BAD_USER_INPUT');
  expect(requests).toEqual([]);
});

it.each([
  ['answers 503', (_, response) => response.writeHead(503).end()],
  ['answers with a page', (_, response) => response.end('<h1>Sign in to the network</h1>')],
  ['hangs up', (request) => request.socket.destroy()],
  ['never answers', neverAnswer],
])('lets a password pass, with a warning, when the service %s', async (_, fault) => {
  answer = fault;
  const from = postern.logLines.length;

  expect(wordFor(await trySignUp(api, { password: BREACHED }))).toBe('EmailVerificationRequired');

  const log = postern.logLines.slice(from).join('');
  expect(log).toContain('Pwned Passwords is unavailable');
  expect(log).not.toContain(sha1(BREACHED).slice(0, 5));
});
