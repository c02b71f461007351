import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { newApplication } from '../../kit/areas/applications.js';
import { newPkce } from '../../kit/areas/oauth.js';
import { usePostern } from '../../kit/postern.js';

const DONE = 'https://orchard.example/done';
const { codeChallenge } = newPkce();

const postern = usePostern({ POSTERN_PATH_PREFIX: '/auth' });

async function get(path, query = {}, headers = {}) {
  const url = `${postern.url}${path}?${new URLSearchParams(query)}`;
  const response = await fetch(url, { headers, redirect: 'manual' });
  const text = await response.text();
  const json = /data-settings="(.*?)"/
    .exec(text)?.[1]
    .replaceAll('&quot;', '"')
    .replaceAll('&amp;', '&');
  return {
    status: response.status,
    headers: response.headers,
    text,
    settings: json && JSON.parse(json),
  };
}

const newOrchard = async (policy, name) =>
  (await newApplication(postern, { name, policy: { redirectUrls: [DONE], ...policy } })).id;

/** Every file that a page names, and every file that those name in turn. */
async function filesOf(path) {
  const files = new Map();
  const namesIn = (text) => [...text.matchAll(/[\w-]+-[\w-]{8}\.(?:js|css)\b/g)].flat();

  const names = new Set(namesIn((await get(path)).text));
  for (const name of names) {
    const file = await get(`/login/assets/${name}`);
    expect(file.status, name).toBe(200);
    files.set(name, file);
    for (const next of namesIn(file.text)) names.add(next);
  }
  return files;
}

describe('the hosted pages', () => {
  it('drop a code that is bound to no browser, unless it comes from their own origin', async () => {
    const applicationId = await newOrchard();
    const arriving = { applicationId, codeChallenge, state: 'theirs' };
    const from = (site) => ({ 'sec-fetch-site': site });

    for (const [path, query] of [
      ['/login', { locale: 'de' }],
      ['/login', { state: '' }],
      ['/login', arriving],
      ['/account', { locale: 'de' }],
    ]) {
      for (const site of ['cross-site', 'same-site', 'none']) {
        const { headers } = await get(path, { ...query, code: 'any' }, from(site));
        expect(headers.get('location')).toBe(`/auth${path}?${new URLSearchParams(query)}`);
      }
    }
    expect((await get('/login', { code: 'any' }, from('same-origin'))).status).toBe(200);
    expect((await get('/login', { code: 'any', state: 'ours' }, from('cross-site'))).status).toBe(
      200,
    );
  });

  it.each(['', '/'])('are where "%s" leads', async (path) => {
    const { status, headers } = await get(path, { locale: 'de' });

    expect([status, headers.get('location')]).toEqual([302, '/auth/login?locale=de']);
  });

  it.each(['/login', '/account'])(
    '%s allows no inline code, no frame and no other host',
    async (path) => {
      const { status, headers } = await get(path);

      expect(status).toBe(200);
      expect(Object.fromEntries(headers)).toMatchObject({
        'cache-control': 'no-store',
        'x-frame-options': 'DENY',
        'referrer-policy': 'strict-origin',
      });
      const policy = headers.get('content-security-policy');
      expect(policy).toMatch(/^default-src 'none'; script-src 'self'; .*frame-ancestors 'none'/);
      expect(policy.replace(new URL(postern.url).origin, '')).not.toMatch(/unsafe|http|\*/);
    },
  );

  it("allow the host of the logo, and Turnstile's where it is on", async () => {
    const applicationId = await newOrchard({ logoUrl: 'https://cdn.example/logo.png' });
    const policyNow = async () =>
      (await get('/login', { applicationId })).headers.get('content-security-policy');

    expect(await policyNow()).toMatch(/img-src [^;]* https:\/\/cdn\.example;/);
    expect(await policyNow()).not.toContain('cloudflare');

    await postern.setPolicy({ botCheck: 'TURNSTILE' }, applicationId);
    expect(await policyNow()).toMatch(/script-src 'self' https:\/\/challenges\.cloudflare\.com;/);
    expect(await policyNow()).toMatch(/frame-src https:\/\/challenges\.cloudflare\.com/);
  });

  it('are in the language that is asked for, and keep names and hints as text', async () => {
    const applicationId = await newOrchard({}, '"><b>Pears');
    const french = { 'accept-language': 'fr' };

    const { text } = await get('/login', { applicationId, loginHint: '"><b>' }, french);
    expect(text).toContain('<html lang="fr" dir="ltr">');
    expect(text).toContain('<title>Se connecter · &quot;&gt;&lt;b&gt;Pears</title>');
    expect(text).toMatch(/<noscript>.*JavaScript/);
    expect(text).not.toContain('<b>');
    expect((await get('/account', { locale: 'ja' }, french)).text).toContain(
      '<html lang="ja" dir="ltr">',
    );
  });

  it('let /login load at most 100 kB of gzipped script in all', async () => {
    const scripts = [...(await filesOf('/login'))].filter(([name]) => name.endsWith('.js'));

    expect(scripts.length).toBeGreaterThan(1);
    const bytes = scripts.reduce((sum, [, { text }]) => sum + gzipSync(text).length, 0);
    expect(bytes).toBeLessThanOrEqual(100_000);
  });

  it('serve each file compressed as the browser asks, to be kept for good', async () => {
    const [[name, { text }]] = await filesOf('/account');

    for (const [accepted, encoding] of [
      ['gzip, br', 'br'],
      ['gzip, br;q=0', 'gzip'],
      ['identity', null],
    ]) {
      const file = await get(`/login/assets/${name}`, {}, { 'accept-encoding': accepted });
      expect(file.text).toBe(text);
      expect(file.headers.get('content-encoding')).toBe(encoding);
      expect(file.headers.get('cache-control')).toContain('immutable');
    }
    expect((await get('/login/assets/..%2Fmanifest.json')).status).toBe(404);
  });

  it('link to the inbox only on the machine itself', async () => {
    expect((await get('/login')).settings.inboxUrl).toBe(`${postern.url}/inbox`);
    expect((await get('/login', {}, { via: '1.1 proxy' })).settings.inboxUrl).toBeUndefined();
  });
});

describe('a request for a hand-over', () => {
  it.each([
    [{ redirectUrl: 'https://elsewhere.example/done' }, 400, 'redirectUrl must be'],
    [{ redirectUrl: `${DONE}?more` }, 400, 'redirectUrl must be'],
    [{ codeChallenge: '' }, 400, 'codeChallenge must be'],
    [{ state: 'x'.repeat(513) }, 400, 'at most 512'],
    [{ applicationId: crypto.randomUUID() }, 404, 'applicationId is not'],
    [{ applicationId: '\0' }, 404, 'applicationId is not'],
  ])('with %j gets a page that says why', async (change, status, words) => {
    const query = { applicationId: await newOrchard(), redirectUrl: DONE, codeChallenge };

    const page = await get('/login', { ...query, ...change });

    expect(page).toMatchObject({
      status,
      text: expect.stringContaining(words),
      settings: undefined,
    });
    expect(page.headers.get('location')).toBeNull();
  });

  it('is refused without a challenge, without any redirect URL, and in an inactive application', async () => {
    const applicationId = await newOrchard();

    expect((await get('/login', { applicationId, redirectUrl: DONE })).text).toContain(
      'codeChallenge must be',
    );
    expect((await get('/login', { codeChallenge })).text).toContain('has no redirect URL');

    await postern.sql('update applications set active = false where id = $1', [applicationId]);
    await postern.setPolicy({}, applicationId);
    expect(await get('/account', { applicationId })).toMatchObject({
      status: 403,
      text: expect.stringContaining('Orchard is turned off'),
    });
  });

  it("goes by default to the redirect URL on the sender's origin, or else to the first", async () => {
    const applicationId = await newOrchard({ redirectUrls: [DONE, 'http://localhost:5173/'] });
    const targetFrom = async (referer) =>
      (await get('/login', { applicationId, codeChallenge }, { referer })).settings.handOver
        .redirectUrl;

    expect(await targetFrom('http://localhost:5173/notes')).toBe('http://localhost:5173/');
    expect(await targetFrom('https://elsewhere.example/')).toBe(DONE);
  });

  it("keeps the application's state when a provider comes back with its own", async () => {
    const query = { applicationId: await newOrchard(), redirectUrl: DONE, codeChallenge };
    const { ownUrl } = (await get('/login', { ...query, state: 'a&b' })).settings;

    const back = { ...Object.fromEntries(new URL(ownUrl).searchParams), code: 'c', state: 'other' };

    expect((await get('/login', back)).settings.handOver).toMatchObject({
      state: 'a&b',
      isArriving: false,
    });
  });
});

it.each([
  ['https://orchard.example/notes/1', 'https://orchard.example/notes/1'],
  ['https://elsewhere.example/', 'https://orchard.example'],
  ['blob:https://orchard.example/1', 'https://orchard.example'],
  ['javascript:alert(1)', 'https://orchard.example'],
])('/account with the returnUrl %s leads back to %s', async (returnUrl, expected) => {
  const { settings } = await get('/account', { applicationId: await newOrchard(), returnUrl });

  expect(settings.returnUrl).toBe(expected);
});
