import { createClient } from '@postern/client';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { readConfig } from '../../../src/platform/config/read-config.ts';
import { enrollTotp, TRUST_BROWSER } from '../../kit/areas/mfa.js';
import { newCookieBrowser } from '../../kit/peers/cookie-jar.js';
import { ME, newPerson, PASSWORD, SIGN_IN } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const REFRESH = 'mutation { refreshSession { accessToken user { id } } }';
const SIGN_OUT = 'mutation { signOut { ok } }';
const HOST = 'id.eu.example.com';

const SETTINGS = {
  plain: {},
  narrow: { POSTERN_COOKIE_DOMAIN: 'eu.example.com' },
  wide: { POSTERN_COOKIE_DOMAIN: '.Example.com' },
  host: { POSTERN_COOKIE_DOMAIN: HOST },
  auth: { POSTERN_PATH_PREFIX: '/auth' },
  id: { POSTERN_PUBLIC_URL: `https://${HOST}/id`, POSTERN_COOKIE_DOMAIN: 'example.com' },
  http: { POSTERN_PUBLIC_URL: `http://${HOST}` },
};

const postern = usePostern({ POSTERN_PUBLIC_URL: `https://${HOST}`, POSTERN_REFRESH_GRACE: '0' });
let ada;
let ben;

/** Does what a restart with other settings would. The browser test restarts for real. */
function use(name) {
  const { cookieDomain, publicUrl, baseUrl } = readConfig({ ...postern.env, ...SETTINGS[name] });
  Object.assign(postern.runtime.config, { cookieDomain, publicUrl, baseUrl });
}

beforeAll(async () => {
  [ada, ben] = [await newPerson(postern), await newPerson(postern)];
});
beforeEach(() => use('plain'));

const ORDERS = { oldest: (cookies) => cookies, newest: (cookies) => cookies.toReversed() };
const isLive = async ({ accessToken }) => !(await postern.api.as(accessToken).send(ME)).code;

/** Stores a sign-in's cookies beside the browser's others, as release 0.1.0 did. */
async function addSignIn(browser, person, only = /./) {
  const { data, headers } = await postern.api
    .with({ 'x-token-delivery': 'cookie' })
    .send(SIGN_IN, { input: { email: person.email, password: PASSWORD } });
  browser.keep(headers.getSetCookie().filter((line) => only.test(line.split('=')[0])));
  return data.signInWithPassword;
}

const CHANGES = ['plain wide', 'narrow wide', 'plain host', 'plain auth', 'auth id']
  .map((pair) => pair.split(' '))
  .flatMap((pair) => [pair, pair.toReversed()]);

it.each([...CHANGES, ['http', 'plain']])(
  'from %s to %s and back, the newest sign-in counts until it signs out',
  async (before, after) => {
    const browser = newCookieBrowser(postern);
    use(before);
    await browser.signIn(ada);
    use(after);
    const session = await browser.signIn(ben);

    expect(await browser.who()).toBe(ben.id);
    expect((await browser.mutate(REFRESH)).data.refreshSession.user.id).toBe(ben.id);
    expect(browser.pairs()).toHaveLength(3);
    expect((await browser.mutate(SIGN_OUT)).data).toEqual({ signOut: { ok: true } });
    expect([await isLive(session), browser.pairs()]).toEqual([false, []]);

    use(before);
    expect(await browser.who()).toBeNull();
    expect((await browser.mutate(REFRESH)).data).toBeNull();
  },
);

it.each(CHANGES)('signs out under %s what was signed in under %s', async (after, before) => {
  const browser = newCookieBrowser(postern);
  use(before);
  const session = await browser.signIn(ada);
  use(after);

  expect((await browser.mutate(SIGN_OUT)).code).toBeUndefined();
  use(before);
  expect([await isLive(session), await browser.who()]).toEqual([false, null]);
});

describe.each(Object.keys(ORDERS))('with the %s cookies sent first', (order) => {
  async function twoSignIns(olderOnly, newerOnly) {
    const browser = newCookieBrowser(postern, ORDERS[order]);
    const older = await addSignIn(browser, ada, olderOnly);
    use('wide');
    return { browser, older, newer: await addSignIn(browser, ben, newerOnly) };
  }

  it.each([
    SIGN_OUT,
    'mutation { signOutEverywhere { ok } }',
    'mutation { revokeRefreshToken { ok } }',
  ])('%s ends both sessions, and leaves no cookie', async (signOut) => {
    const { browser, older, newer } = await twoSignIns();
    expect(await browser.who()).toBe(ben.id);

    const refused = await browser.send(signOut, {}, { 'x-csrf-token': older.csrfToken });
    expect(refused.error.reason).toBe('CSRF');
    expect((await browser.mutate(signOut)).code).toBeUndefined();
    expect([await isLive(older), await isLive(newer), browser.pairs()]).toEqual([false, false, []]);
    expect(JSON.stringify(await postern.events(ada.id))).not.toContain(ben.id);
  });

  it('does not fall back to the older session when the newer one has ended', async () => {
    const { browser, newer } = await twoSignIns();
    await postern.api.as(newer.accessToken).get(SIGN_OUT);

    expect(await browser.who()).toBe('UNAUTHENTICATED');
    expect((await browser.mutate(REFRESH)).code).toBe('INVALID_TOKEN');
  });

  it("refreshes the newer account's refresh cookie beside the older one's access cookie", async () => {
    const { browser } = await twoSignIns(/access/, /refresh/);

    expect(await browser.who()).toBe('TOKEN_EXPIRED');
    await browser.mutate(REFRESH);
    expect(await browser.who()).toBe(ben.id);
  });

  it("never refreshes the older account's refresh cookie beside the newer one's access cookie", async () => {
    const { browser, older } = await twoSignIns(/refresh/, /access/);

    expect(await browser.who()).toBe(ben.id);
    expect((await browser.mutate(REFRESH)).code).toBe('UNAUTHENTICATED');
    await browser.mutate(SIGN_OUT);
    expect([await isLive(older), await browser.who()]).toEqual([false, null]);
  });

  it('keeps a session whose spent refresh cookie is still sent, and retries its refresh', async () => {
    const browser = newCookieBrowser(postern, ORDERS[order]);
    await browser.signIn(ada);
    use('wide');
    postern.clock.advance(901);

    // With a second field, the answer is stored and replayed.
    const twoFields =
      'mutation { refreshSession { expiresIn } cancelMfa(input: { mfaToken: "x" }) { ok } }';
    const key = { 'idempotency-key': crypto.randomUUID() };
    await browser.mutate(twoFields, {}, key);
    expect(await browser.who()).toBe(ada.id);
    expect((await browser.mutate(twoFields, {}, key)).headers.has('idempotent-replayed')).toBe(
      true,
    );

    expect((await browser.mutate(REFRESH)).code).toBeUndefined();
    expect([await browser.who(), browser.pairs().length]).toEqual([ada.id, 3]);
  });

  it('trusts the browser for the people in both of its cookies', async () => {
    const browser = newCookieBrowser(postern, ORDERS[order]);
    const people = [];
    const others = Array.from('abcdefg', (letter) => letter.repeat(43)).join('.');
    browser.keep([`postern_trust=${others}; Path=/`]);

    for (const settings of ['plain', 'wide']) {
      use(settings);
      const person = await newPerson(postern);
      await enrollTotp(postern, person);
      await browser.send(TRUST_BROWSER, {}, { authorization: `Bearer ${person.accessToken}` });
      people.push(person);
    }
    for (const person of people) expect((await browser.signIn(person)).__typename).toBe('SignedIn');
  });

  it('has @postern/client restore the newer session, and sign out for good', async () => {
    const { browser } = await twoSignIns();
    const open = () =>
      createClient({ url: `${postern.url}/graphql`, mode: 'cookie', fetch: browser.fetch });

    expect((await open().loadSession()).userId).toBe(ben.id);
    await open().signOut();
    expect([await open().loadSession(), await browser.who()]).toEqual([null, null]);
  });

  it("is not misled by another Postern's cookies, and leaves them alone", async () => {
    const browser = newCookieBrowser(postern, ORDERS[order]);
    const [head, , signature] = ada.accessToken.split('.');
    const claims = Buffer.from(JSON.stringify({ ...ada.claims, sid: 'ffffffff' }));
    const foreign = [
      `postern_access=${head}.${claims.toString('base64url')}.${signature}`,
      'postern_refresh=prt_foreign',
    ];
    browser.keep(foreign.map((pair) => `${pair}; Domain=example.com; Path=/`));

    const first = await browser.signIn(ada);
    await browser.signIn(ben);
    expect([await browser.who(), await isLive(first)]).toEqual([ben.id, false]);
    await browser.mutate(SIGN_OUT);
    expect(browser.pairs()).toEqual(foreign);
  });
});

it('ends the session whose cookies a sign-in replaces', async () => {
  const browser = newCookieBrowser(postern);
  const first = await browser.signIn(ada);
  await browser.signIn(ben);

  expect(await isLive(first)).toBe(false);
});

it('gives an expired access token no hold on its session', async () => {
  const browser = newCookieBrowser(postern);
  const victim = await newPerson(postern);
  postern.clock.advance(901);
  browser.keep([`postern_access=${victim.accessToken}; Path=/`]);

  expect((await browser.send('{ csrfToken }')).data.csrfToken).toBeNull();
  await browser.signIn(ben);
  expect((await postern.events(victim.id)).at(-1).type).toBe('session.opened');
});
