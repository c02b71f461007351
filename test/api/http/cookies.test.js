import { describe, expect, it } from 'vitest';
import { ME, newPerson, PASSWORD, SIGN_IN, SIGNED_IN } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const APP = 'https://app.example.com';
const REFRESH = `mutation { refreshSession { ${SIGNED_IN} } }`;
const SIGN_OUT = 'mutation { signOut { ok } }';

async function signInWithCookies(postern, more = {}) {
  const { email } = await newPerson(postern);
  const { data, headers } = await postern.api
    .with({ 'x-token-delivery': 'cookie' })
    .send(SIGN_IN, { input: { email, password: PASSWORD, ...more } });

  const lines = headers.getSetCookie();
  const browser = postern.api.with({ cookie: lines.map((line) => line.split(';')[0]).join('; ') });
  const payload = data.signInWithPassword;
  return { payload, lines, browser, page: browser.with({ 'x-csrf-token': payload.csrfToken }) };
}

describe('over http', () => {
  const postern = usePostern({ POSTERN_ORIGINS: APP });

  it('sets cookies that scripts cannot read and Safari accepts, and keeps the refresh token out of the payload', async () => {
    const { payload, lines, browser } = await signInWithCookies(postern);

    expect(payload.refreshToken).toBeNull();
    expect(lines.map((line) => line.replace(/=[^;]+/, ''))).toEqual([
      'postern_access; Path=/; HttpOnly; SameSite=Lax',
      'postern_refresh; Path=/; HttpOnly; SameSite=Lax',
      'postern_csrf; Path=/; SameSite=Lax',
    ]);
    expect((await browser.get(ME)).id).toBe(payload.user.id);
    expect(await browser.get('{ csrfToken }')).toBe(payload.csrfToken);
  });

  it('sets no cookie unless asked', async () => {
    const { email } = await newPerson(postern);
    const { headers } = await postern.api.send(SIGN_IN, { input: { email, password: PASSWORD } });

    expect(headers.getSetCookie()).toEqual([]);
  });

  it("refuses a mutation without this session's CSRF token", async () => {
    const { browser } = await signInWithCookies(postern);
    const { payload: other } = await signInWithCookies(postern);

    for (const caller of [browser, browser.with({ 'x-csrf-token': other.csrfToken })]) {
      expect((await caller.send(SIGN_OUT)).error).toMatchObject({
        code: 'FORBIDDEN',
        reason: 'CSRF',
      });
      expect((await caller.send(REFRESH)).error).toMatchObject({
        code: 'FORBIDDEN',
        reason: 'CSRF',
      });
    }
    expect(await browser.get(ME)).not.toBeNull();
  });

  it('answers TOKEN_EXPIRED, and returns the next refresh token only in a cookie', async () => {
    const { page } = await signInWithCookies(postern);
    postern.clock.advance(901);
    expect((await page.send(ME)).code).toBe('TOKEN_EXPIRED');

    const { data, headers } = await page.send(REFRESH);
    expect(data.refreshSession.refreshToken).toBeNull();
    expect(headers.getSetCookie()).toHaveLength(3);
  });

  it('clears the cookies at sign-out', async () => {
    const { page } = await signInWithCookies(postern);
    const lines = (await page.send(SIGN_OUT)).headers.getSetCookie();

    expect(lines.filter((line) => /^postern_\w+=; Max-Age=0;/.test(line))).toHaveLength(3);
  });

  it('runs no mutation from what a form or a link on another site can send', async () => {
    const query = 'mutation { signOut { ok } }';
    const post = (type, body) =>
      fetch(`${postern.url}/graphql`, { method: 'POST', headers: { 'content-type': type }, body });

    expect((await post('text/plain', JSON.stringify({ query }))).status).toBe(415);
    expect((await post('application/x-www-form-urlencoded', `query=${query}`)).status).toBe(415);
    expect((await fetch(`${postern.url}/graphql?query=${encodeURIComponent(query)}`)).status).toBe(
      405,
    );
  });

  it.each([
    [APP, APP],
    ['https://app.example.com.evil.example', null],
    ['null', null],
  ])('answers the origin %s with %s', async (origin, allowed) => {
    const preflight = await fetch(`${postern.url}/graphql`, {
      method: 'OPTIONS',
      headers: {
        origin,
        'access-control-request-method': 'POST',
        'access-control-request-headers': 'x-csrf-token',
      },
    });
    const { headers } = await postern.api.with({ origin }).send(ME);

    expect(preflight.headers.get('access-control-allow-origin')).toBe(allowed);
    expect(headers.get('access-control-allow-origin')).toBe(allowed);
  });
});

describe('over https, under a prefix', () => {
  const postern = usePostern({
    POSTERN_PUBLIC_URL: 'https://id.example.com',
    POSTERN_PATH_PREFIX: '/auth',
  });

  it('sets Secure cookies that last as long as a remembered session', async () => {
    const { lines, payload } = await signInWithCookies(postern, { rememberMe: true });

    expect(lines.filter((line) => /Max-Age=259\d{4};.*Secure/.test(line))).toHaveLength(3);
    expect(lines[1]).toContain('Path=/auth;');
    const [mail] = await postern.mail.all(payload.user.email);
    expect(mail.link).toMatch(/^https:\/\/id\.example\.com\/auth\/verify-email\?token=/);
  });
});
