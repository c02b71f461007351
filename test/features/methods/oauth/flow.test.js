import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  addProvider,
  EXCHANGE,
  exchange,
  FRONTEND,
  newBrowser,
  newPkce,
  providerSettings,
  START_OAUTH,
  visitProvider,
  vouchedFor,
} from '../../../kit/areas/oauth.js';
import { newOrganization } from '../../../kit/areas/organizations.js';
import { asOperator } from '../../../kit/areas/superadmin.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { newEmail, sessionOf } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern(providerSettings);
const peers = {};

beforeAll(async () => {
  for (const slug of ['google', 'apple', 'oidc']) {
    peers[slug] = await startOpenIdServer(slug.toUpperCase());
    await addProvider(postern, peers[slug]);
  }
});
afterAll(() => Promise.all(Object.values(peers).map((peer) => peer.stop())));

const startLink = (provider, query) =>
  `${postern.url}/oauth/${provider}/start?${new URLSearchParams(query)}`;
const start = (input) =>
  postern.api.send(START_OAUTH, {
    input: { provider: 'google', codeChallenge: newPkce().codeChallenge, ...input },
  });

/** A flow that began by link, up to the provider's answer. */
async function begin(provider, { browser = newBrowser(), ...query } = {}) {
  const { codeChallenge, codeVerifier } = newPkce();
  const email = newEmail();
  const started = await browser.open(startLink(provider, { codeChallenge, ...query }));
  const answer = peers[provider].answer(started.location, vouchedFor(email));

  return { browser, started, answer, email, codeVerifier };
}

const accountsOf = (email) => postern.sql('select id from users where email = $1', [email]);

describe.each([
  ['a redirect', 'google'],
  ['a POST', 'apple'],
])('an answer that comes by %s', (_, provider) => {
  test('ends at the frontend with a code and its state, and leaves no cookie', async () => {
    const { browser, answer, email, codeVerifier } = await begin(provider, { state: 'mine' });
    const { location, query, headers } = await browser.deliver(answer);

    expect(location).toBe(`${FRONTEND}?code=${query.code}&state=mine`);
    expect(headers.get('cache-control')).toBe('no-store');
    expect(browser.cookies.size).toBe(0);
    expect((await exchange(postern.api, { ...query, codeVerifier })).user.email).toBe(email);
  });

  test('makes no account in another browser', async () => {
    const { answer, email } = await begin(provider);
    const { browser } = await begin(provider);

    expect((await browser.deliver(answer)).query).toEqual({
      error: 'INVALID_TOKEN',
      reason: 'BROWSER_MISMATCH',
    });
    expect(await accountsOf(email)).toEqual([]);
  });

  test('works once, when it is sent many times at once', async () => {
    const { browser, answer } = await begin(provider);
    const ends = await Promise.all(Array.from({ length: 10 }, () => browser.deliver(answer)));

    expect(ends.filter(({ query }) => query.code)).toHaveLength(1);
  });

  test("is refused with another flow's code", async () => {
    const { browser, answer } = await begin(provider);
    const other = await begin(provider, { browser });
    answer.parameters.set('code', other.answer.parameters.get('code'));

    expect((await browser.deliver(answer)).query.reason).toBe('PROVIDER_ANSWER_INVALID');
  });

  test("is refused at another provider's callback", async () => {
    const { browser, answer } = await begin(provider);
    const url = `${postern.url}/oauth/oidc/callback`;

    expect((await browser.deliver({ ...answer, url })).query).toEqual({ error: 'INVALID_TOKEN' });
  });

  test('gets a page after 15 minutes', async () => {
    const { browser, answer } = await begin(provider);
    postern.clock.advance(901);

    expect(await browser.deliver(answer)).toMatchObject({
      status: 400,
      text: expect.stringContaining('Start signing in again'),
    });
  });
});

describe('a flow', () => {
  test('gives the provider a state, nonce and challenge of its own, and the hint', async () => {
    const mine = { state: 'mine', loginHint: 'dana@example.com' };
    const [one, two] = [
      (await begin('google', mine)).started,
      (await begin('google', mine)).started,
    ];

    for (const name of ['state', 'nonce', 'code_challenge'])
      expect(one.query[name]).not.toBe(two.query[name]);
    expect(one.query.login_hint).toBe('dana@example.com');
    expect(one.headers.get('set-cookie')).toMatch(
      /Path=\/oauth\/google\/callback; HttpOnly; SameSite=Lax/,
    );
  });

  test('does not disturb one in another tab', async () => {
    const { browser, answer } = await begin('google');
    const second = await begin('google', { browser });

    expect((await browser.deliver(second.answer)).query).toHaveProperty('code');
    expect((await browser.deliver(answer)).query).toHaveProperty('code');
  });

  test('may end on another replica', async () => {
    const replica = await postern.replica();
    const { browser, answer, email, codeVerifier } = await begin('google');
    const { query } = await browser.deliver({
      ...answer,
      url: `${replica.url}/oauth/google/callback`,
    });

    expect((await exchange(postern.api, { ...query, codeVerifier })).user.email).toBe(email);
  });

  test('leaves none of its secrets in the log', async () => {
    const { browser, started, answer } = await begin('google');
    const [cookie] = browser.cookies.values();
    const { query } = await browser.deliver(answer);
    await browser.deliver(answer);

    const log = postern.logLines.join('');
    expect(log).toContain('/oauth/:provider/callback');
    for (const secret of [cookie, query.code, started.query.nonce, ...answer.parameters.values()]) {
      expect(log).not.toContain(secret);
    }
  });

  test('carries rememberMe to the session', async () => {
    const query = await visitProvider(postern.api, peers.google, vouchedFor(newEmail()), {
      rememberMe: true,
    });
    const { claims } = sessionOf(postern.api, await exchange(postern.api, query));

    expect(
      await postern.sql('select remember_me from sessions where id = $1', [claims.sid]),
    ).toEqual([{ remember_me: true }]);
  });

  test('opens the organization that it names, for a member only', async () => {
    const { id: organizationId, owner } = await newOrganization(postern);
    const enter = async (email) =>
      exchange(
        postern.api,
        await visitProvider(postern.api, peers.google, vouchedFor(email), { organizationId }),
      );

    expect(sessionOf(postern.api, await enter(owner.email)).claims.org).toBe(organizationId);
    await expect(enter(newEmail())).rejects.toThrow('NOT_A_MEMBER');
  });

  test('tells the frontend that the provider is down', async () => {
    const { browser, answer } = await begin('oidc');
    peers.oidc.outage = true;
    onTestFinished(() => delete peers.oidc.outage);

    expect((await browser.deliver(answer)).query).toEqual({
      error: 'UNAVAILABLE',
      reason: 'PROVIDER_UNAVAILABLE',
    });
  });

  test('stops when the application stops allowing OAuth', async () => {
    const { methods } = await postern.api.get('{ signInOptions { methods } }');
    const { browser, answer } = await begin('google');
    await postern.setPolicy({ methods: ['PASSWORD'] });
    onTestFinished(() => postern.setPolicy({ methods }));

    expect((await browser.deliver(answer)).query.reason).toBe('METHOD_NOT_ALLOWED');
    expect((await start()).error.reason).toBe('METHOD_NOT_ALLOWED');
    expect(await postern.api.get('{ signInOptions { providers { slug } } }')).toEqual({
      providers: [],
    });
  });

  test('never goes back to a URL that was taken off the list', async () => {
    const redirectUrl = 'com.example.app:/signed-in';
    const { redirectUrls } = (await asOperator(postern)).application.policy;
    onTestFinished(() => postern.setPolicy({ redirectUrls }));
    await postern.setPolicy({ redirectUrls: [redirectUrl] });
    const [first, second] = [
      await begin('google', { redirectUrl }),
      await begin('google', { redirectUrl }),
    ];
    expect((await first.browser.deliver(first.answer)).location).toMatch(`${redirectUrl}?code=`);

    await postern.setPolicy({ redirectUrls: [] });
    expect(await second.browser.deliver(second.answer)).toMatchObject({
      status: 400,
      location: null,
    });
  });
});

describe('starting', () => {
  test.each([
    ['redirectUrl', `${FRONTEND}/more`],
    ['codeChallenge', 'plain'],
    ['state', 'x'.repeat(513)],
    ['loginHint', 'two\nlines'],
  ])('refuses a bad %s, by mutation and by link', async (field, value) => {
    const link = startLink('google', { codeChallenge: newPkce().codeChallenge, [field]: value });

    expect((await start({ [field]: value })).error.fields).toMatchObject([{ field }]);
    expect(await newBrowser().open(link)).toMatchObject({ status: 400, location: null });
  });

  test.each(['nobody', '%00', 'GOOGLE'])('knows no provider %s', async (provider) => {
    const link = startLink(provider, { codeChallenge: newPkce().codeChallenge });

    expect((await start({ provider })).code).toBe('NOT_FOUND');
    expect((await newBrowser().open(link)).status).toBe(404);
  });

  test('has a budget, which links and mutations share', async () => {
    const { api, url } = await postern.replica({
      POSTERN_RATE_LIMITS: 'on',
      POSTERN_BUDGETS: 'providerFlow=1/300',
    });
    const input = { provider: 'google', codeChallenge: newPkce().codeChallenge };
    await api.get(START_OAUTH, { input });

    expect((await api.send(START_OAUTH, { input })).code).toBe('RATE_LIMITED');
    expect(
      (await newBrowser().open(`${url}/oauth/google/start?codeChallenge=${input.codeChallenge}`))
        .status,
    ).toBe(429);
  });

  test("works once with a mutation's URL", async () => {
    const { url } = (await start()).data.startOAuthSignIn;

    expect((await newBrowser().open(url)).location).toMatch(peers.google.origin);
    expect((await newBrowser().open(url)).status).toBe(400);
  });

  test.each(['', '?state=unknown', '?state=a&state=b', '?held=unknown'])(
    'must come before the callback%s',
    async (query) => {
      const page = await newBrowser().open(`${postern.url}/oauth/google/callback${query}`);

      expect(page).toMatchObject({ status: 400, location: null });
    },
  );
});

describe('the code', () => {
  const newCode = () => visitProvider(postern.api, peers.google, vouchedFor(newEmail()));
  const send = ({ code, codeVerifier }) =>
    postern.api.send(EXCHANGE, { input: { code, codeVerifier } });

  test.each([
    ['no verifier', undefined],
    ['another verifier', newPkce().codeVerifier],
  ])('is refused, and spent, with %s', async (_, codeVerifier) => {
    const query = await newCode();

    expect((await send({ ...query, codeVerifier })).error.reason).toBe('CODE_VERIFIER_MISMATCH');
    expect((await send(query)).code).toBe('INVALID_TOKEN');
  });

  test('works once among twenty', async () => {
    const query = await newCode();
    const answers = await Promise.all(Array.from({ length: 20 }, () => send(query)));

    expect(answers.filter(({ error }) => !error)).toHaveLength(1);
  });

  test('lasts two minutes', async () => {
    const query = await newCode();
    postern.clock.advance(121);

    expect((await send(query)).code).toBe('INVALID_TOKEN');
  });
});
