// `signOut` may succeed with nothing to end, but never while the caller's session lives on.
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { findApplication } from '../../../src/core/applications/application.ts';
import { operatorCall } from '../../../src/core/call/call.ts';
import { revokeSigningKey } from '../../../src/features/admin/signing-keys.ts';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { newCookieBrowser } from '../../kit/peers/cookie-jar.js';
import { newPerson, PASSWORD } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const SIGN_OUT = 'mutation { signOut { ok } }';
const postern = usePostern();
let person;

beforeAll(async () => {
  person = await newPerson(postern);
});

async function anotherBearer() {
  const { accessToken } = await newCookieBrowser(postern).signIn(person);
  return { authorization: `Bearer ${accessToken}` };
}

async function newSession() {
  const browser = newCookieBrowser(postern);
  const { accessToken, csrfToken } = await browser.signIn(person);
  const cookie = (only) =>
    browser
      .pairs()
      .filter((pair) => only.test(pair))
      .join('; ');

  return {
    accessToken,
    bearer: { authorization: `Bearer ${accessToken}` },
    cookies: (only = /./) => ({ cookie: cookie(only), 'x-csrf-token': csrfToken }),
    async endings() {
      const { sid } = decodeJwt(accessToken);
      const events = await postern.events(person.id);
      return events.filter(
        ({ type, data }) => type === 'session.revoked' && data.sessionId === sid,
      );
    },
  };
}

function expired(headers) {
  postern.clock.advance(901);
  return headers;
}

async function keyRevoked({ accessToken }, headers) {
  const call = operatorCall(postern.runtime, await findApplication(postern.runtime));
  await revokeSigningKey(call, decodeProtectedHeader(accessToken).kid);
  postern.runtime.keyRing.forget();
  return headers;
}

async function elsewhere(headers) {
  const { id } = await newSiblingApplication(postern, { name: crypto.randomUUID() });
  return { ...headers, 'x-application-id': id };
}

it.each([
  ['a bearer token', (s) => s.bearer],
  ['cookies', (s) => s.cookies()],
  ['an access cookie alone', (s) => s.cookies(/^postern_access/)],
  ['a refresh cookie alone', (s) => s.cookies(/^postern_refresh/)],
  [
    'cookies that come after many others of their name',
    (s) => {
      const { cookie, ...csrf } = s.cookies(/^postern_refresh/);
      return { ...csrf, cookie: 'postern_refresh=x; '.repeat(20) + cookie };
    },
  ],
  [
    "cookies beside another session's bearer token",
    async (s) => ({ ...s.cookies(), ...(await anotherBearer()) }),
  ],
  ['cookies whose signing key is revoked', (s) => keyRevoked(s, s.cookies())],
  ['an Idempotency-Key', (s) => ({ ...s.bearer, 'idempotency-key': 'once' })],
])('ends the session once with %s, however often it is sent', async (_, headersOf) => {
  const session = await newSession();
  const api = postern.api.with(await headersOf(session));

  const answers = [
    ...(await Promise.all([api.get(SIGN_OUT), api.get(SIGN_OUT)])),
    await api.get(SIGN_OUT),
  ];
  expect(answers).toEqual(Array(3).fill({ ok: true }));
  expect(await session.endings()).toHaveLength(1);
});

it.each([
  ['an expired bearer token', 'TOKEN_EXPIRED', (s) => expired(s.bearer)],
  ['an expired access cookie', 'TOKEN_EXPIRED', (s) => expired(s.cookies())],
  ['no CSRF token', 'FORBIDDEN', (s) => ({ cookie: s.cookies().cookie })],
  [
    'a refresh cookie and no CSRF token',
    'FORBIDDEN',
    (s) => ({ cookie: s.cookies(/^postern_refresh/).cookie }),
  ],
  ["another application's token", 'UNAUTHENTICATED', (s) => elsewhere(s.bearer)],
  ["another application's cookies", 'UNAUTHENTICATED', (s) => elsewhere(s.cookies())],
  ['a token whose key is revoked', 'UNAUTHENTICATED', (s) => keyRevoked(s, s.bearer)],
  [
    'only an access cookie whose key is revoked',
    'UNAUTHENTICATED',
    (s) => keyRevoked(s, s.cookies(/^postern_access/)),
  ],
  [
    'a token that is cut short',
    'UNAUTHENTICATED',
    (s) => ({ authorization: s.bearer.authorization.slice(0, -9) }),
  ],
  ['a token without its scheme', 'UNAUTHENTICATED', (s) => ({ authorization: s.accessToken })],
  [
    'a bad token beside good cookies',
    'UNAUTHENTICATED',
    (s) => ({ ...s.cookies(), authorization: 'Bearer x' }),
  ],
  [
    "an ended session's token beside cookies with no CSRF token",
    'FORBIDDEN',
    async (s) => {
      const bearer = await anotherBearer();
      await postern.api.with(bearer).get(SIGN_OUT);
      return { ...bearer, cookie: s.cookies().cookie };
    },
  ],
])('refuses %s with %s', async (_, code, headersOf) => {
  const session = await newSession();
  const answer = await postern.api.with(await headersOf(session)).send(SIGN_OUT);

  expect([answer.code, answer.headers.getSetCookie()]).toEqual([code, []]);
  expect(await session.endings()).toEqual([]);
});

it('checks a bounded number of forged cookies, once for all the fields of a request', async () => {
  const [head] = (await newSession()).accessToken.split('.');
  const cookie = `postern_access=${head}.e30.${'A'.repeat(86)}; `.repeat(40);
  const verify = vi.spyOn(crypto.subtle, 'verify');
  onTestFinished(() => verify.mockRestore());

  await postern.api.with({ cookie }).send('{ a: csrfToken b: csrfToken c: csrfToken }');
  expect(verify).toHaveBeenCalledTimes(16);
});

it('succeeds with no session at all', async () => {
  expect(await postern.api.get(SIGN_OUT)).toEqual({ ok: true });
  expect(await postern.api.get('mutation { revokeRefreshToken { ok } }')).toEqual({ ok: true });
});

it('refuses an API key', async () => {
  const { secret } = await newApiKey(await newOrganization(postern));
  expect((await postern.api.as(secret).send(SIGN_OUT)).error.reason).toBe('USER_REQUIRED');
});

it('does not replay an empty sign-out to a caller whose token was refused', async () => {
  const api = postern.api.with({ 'idempotency-key': 'sign-out' });
  await api.get(SIGN_OUT);

  expect((await api.as('refused').send(SIGN_OUT)).code).toBe('UNAUTHENTICATED');
});

it('refuses after a sign-in in the same document', async () => {
  const { email } = person;
  const { errors } = await postern.api.send(
    'mutation ($input: SignInWithPasswordInput!) { signInWithPassword(input: $input) { __typename } signOut { ok } }',
    { input: { email, password: PASSWORD } },
  );

  expect(errors).toMatchObject([{ path: ['signOut'], extensions: { code: 'UNAUTHENTICATED' } }]);
});

it('keeps the cookies when the database cannot end the session', async () => {
  const session = await newSession();
  await postern.sql(`
    create function fail() returns trigger language plpgsql as
      $$ begin raise exception 'shutting down' using errcode = '57P01'; end $$;
    create trigger fail before update on sessions execute function fail()`);
  onTestFinished(() => postern.sql('drop function fail cascade'));

  for (const headers of [session.bearer, session.cookies(), session.cookies(/^postern_refresh/)]) {
    const answer = await postern.api.with(headers).send(SIGN_OUT);
    expect([answer.code, answer.headers.getSetCookie()]).toEqual(['UNAVAILABLE', []]);
  }
});
