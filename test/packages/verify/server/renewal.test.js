import { describe, expect, test } from 'vitest';
import { allow, hookSettings, refuse, useHooks } from '../../../kit/areas/hooks.js';
import { newRenewingKey, newServiceKey } from '../../../kit/peers/verifier.js';
import { newPerson } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { APP, newApp, newBrowser, PAST_EXPIRY, signedInBrowser, useTimeTravel } from './site.js';

const wait = useTimeTravel();
const postern = usePostern(hookSettings);
const addHook = useHooks(postern);

const PAST_GRACE = 61;
const RENEW = 'mutation { renewAccess { accessToken } }';

const endings = async ({ id }) =>
  (await postern.events(id))
    .filter(({ type }) => type === 'session.revoked')
    .map(({ data }) => data.reason);

/** A signed-in browser whose access token has expired. */
async function expired() {
  const [visitor, app] = await Promise.all([signedInBrowser(postern), newApp(postern)]);
  wait(PAST_EXPIRY);
  return { ...visitor, app };
}

/** Both the app and the browser's own client go on working, long after any grace period. */
async function expectToLast({ person, browser, app }) {
  for (const seconds of [PAST_GRACE, PAST_EXPIRY]) {
    wait(seconds);
    expect(await browser.who(app)).toBe(person.id);
  }
  wait(PAST_GRACE);
  expect((await browser.refresh()).error).toBeUndefined();
  expect(await endings(person)).toEqual([]);
}

test('a server that calls refreshSession and drops the cookies ends the session 11 seconds later', async () => {
  const { browser } = await signedInBrowser(postern);
  await browser.refresh({ isLost: true });
  wait(11);

  expect((await browser.refresh()).code).toBe('REFRESH_TOKEN_REUSED');
});

describe('nobody is signed out by', () => {
  test('parallel requests to one process, which share a renewal', async () => {
    const visit = await expired();
    const { person, browser, app } = visit;
    const seen = await Promise.all(Array.from({ length: 20 }, () => browser.who(app)));

    expect(seen).toEqual(Array(20).fill(person.id));
    expect(app.renewals).toBe(1);
    await expectToLast(visit);
  });

  test("several instances and the browser's client at once, at either step of a rotation", async () => {
    const visit = await expired();
    const { person, browser } = visit;
    const apps = [visit.app, await newApp(postern), await newApp(postern)];

    for (const hasOffer of [false, true]) {
      if (hasOffer) await browser.who(visit.app);
      const [refreshed, ...seen] = await Promise.all([
        browser.refresh(),
        ...apps.map((app) => browser.who(app)),
      ]);
      expect([refreshed.error, ...seen]).toEqual([undefined, person.id, person.id, person.id]);
      wait(PAST_EXPIRY);
    }
    await expectToLast(visit);
  });

  test('responses that never arrive, or a place that cannot set cookies', async () => {
    const visit = await expired();
    const { person, browser, app } = visit;

    for (const seconds of [11, PAST_GRACE, PAST_EXPIRY]) {
      expect((await app.auth.authenticate(browser.request())).session.userId).toBe(person.id);
      wait(seconds);
    }
    await browser.who(app);
    await app.answer(browser.request());
    await expectToLast(visit);
  });

  test('slow responses that arrive after several later rotations', async () => {
    const visit = await expired();
    const { browser, app } = visit;
    const slow = [await app.answer(browser.request())];
    await browser.who(app);
    slow.push(await app.answer(browser.request()));

    await browser.refresh();
    await browser.refresh();
    wait(PAST_EXPIRY);
    await browser.who(app);
    await browser.who(app);

    for (const response of slow) browser.receive(response);
    await expectToLast(visit);
  });

  test('offers of different minutes that reach one browser in either order', async () => {
    const visit = await expired();
    const { browser, app } = visit;
    const slow = await app.answer(browser.request());
    wait(PAST_GRACE);
    await browser.who(app);
    await browser.who(app);

    browser.receive(slow);
    await expectToLast(visit);
  });

  test('a slow request that left before the rotation', async () => {
    const visit = await expired();
    const { browser, app } = visit;
    const slow = browser.request();
    await browser.who(app);
    await browser.who(app);
    await browser.refresh();
    wait(30);

    expect(browser.receive(await app.answer(slow)).status).toBe(200);
    await expectToLast(visit);
  });

  test("a refresh whose answer the browser's client lost, and then asks for again", async () => {
    const visit = await expired();
    const retry = { 'idempotency-key': crypto.randomUUID() };
    await visit.browser.refresh({ ...retry, isLost: true });
    wait(PAST_GRACE);

    expect(await visit.browser.who(visit.app)).toBe(401);
    expect((await visit.browser.refresh(retry)).error).toBeUndefined();
    await expectToLast(visit);
  });

  test("an offer that crosses a refresh of the browser's client, whose answer is lost", async () => {
    const visit = await expired();
    const retry = { 'idempotency-key': crypto.randomUUID() };
    const slow = await visit.app.answer(visit.browser.request());
    await visit.browser.refresh({ ...retry, isLost: true });
    visit.browser.receive(slow);
    wait(PAST_GRACE);

    expect(await visit.browser.who(visit.app)).toBe(401);
    expect((await visit.browser.refresh(retry)).error).toBeUndefined();
    await expectToLast(visit);
  });

  test('an outage', async () => {
    const visit = { ...(await signedInBrowser(postern)) };
    visit.app = await newApp(postern, { whenStale: 'continue' });
    const { person, browser, app } = visit;
    await browser.who(app);

    app.isDown = true;
    wait(PAST_EXPIRY - 25);
    expect(await browser.who(app)).toBe(person.id);

    wait(25);
    const page = await browser.visit(app, '/', { headers: { accept: 'text/html' } });
    expect([page.status, page.headers.getSetCookie()]).toEqual([503, []]);
    expect((await app.auth.authenticate(browser.request())).session).toBeUndefined();

    app.isDown = false;
    await expectToLast(visit);
  });

  test('a missing CSRF cookie', async () => {
    const visit = await expired();
    await visit.browser.jar.store.removeCookie('localhost', '/', 'postern_csrf');
    await expectToLast(visit);
  });
});

describe('a copy of the cookies ends the session', () => {
  test.each(['owner', 'thief'])('when the %s has rotated through the app', async (first) => {
    const { person, browser, app } = await expired();
    const copy = browser.copy();
    const [early, late] = first === 'owner' ? [browser, copy] : [copy, browser];
    await early.who(app);
    await early.who(app);
    wait(PAST_GRACE);

    expect(await late.who(app)).toBe(401);
    expect(await endings(person)).toEqual(['refresh_token_reused']);
    await expect.poll(() => early.who(app), { timeout: 20_000 }).toBe(401);
  });

  test('when the two take turns, and both are offered the next token', async () => {
    const { person, browser, app } = await expired();
    const thief = browser.copy();
    for (const visitor of [browser, thief, browser]) {
      expect(await visitor.who(app)).toBe(person.id);
      wait(PAST_GRACE);
    }

    expect(await thief.who(app)).toBe(401);
    expect(await endings(person)).toEqual(['refresh_token_reused']);
  });

  test.each([
    ['the owner', ['thief', 'owner', 'owner', 'thief']],
    ['the thief', ['owner', 'thief', 'thief']],
  ])(
    'when the thief always asks in the same minute, and %s takes the offer up',
    async (_, turns) => {
      const { person, browser, app } = await expired();
      const visitors = { owner: browser, thief: browser.copy() };
      for (const _ of [1, 2, 3, 4]) {
        // To the start of a minute.
        wait(PAST_EXPIRY + 60 - ((Date.now() / 1000 + PAST_EXPIRY) % 60));
        for (const turn of turns) await visitors[turn].who(app);
      }

      expect(await endings(person)).toEqual(['refresh_token_reused']);
    },
  );

  test("when the thief keeps an offer until the owner's client has refreshed", async () => {
    const { person, browser, app } = await expired();
    const thief = browser.copy();
    await thief.who(app);
    await browser.refresh();
    wait(PAST_GRACE);

    const offered = thief.jar.getCookiesSync(APP).find(({ key }) => key.includes('.'));
    const headers = { cookie: `postern_refresh=${offered.value}` };
    expect((await thief.visit(app, '/', { headers })).status).toBe(401);
    expect(await endings(person)).toEqual(['refresh_token_reused']);
  });

  test('when the thief rotates without a pause, to stay within the grace period', async () => {
    const { person, browser, app } = await expired();
    const thief = browser.copy();
    for (const key of 'abc') await thief.refresh({ 'idempotency-key': key.repeat(20) });

    expect(await browser.who(app)).toBe(401);
    expect(await endings(person)).toEqual(['refresh_token_reused']);
  });

  test('when the thief goes to Postern after the app has rotated', async () => {
    const { browser, app } = await expired();
    const thief = browser.copy();
    await browser.who(app);
    await browser.who(app);
    wait(11);

    expect((await thief.refresh()).code).toBe('REFRESH_TOKEN_REUSED');
  });
});

describe('a token hook', () => {
  const expiryOf = ({ id }) =>
    postern.sql('select expires_at from sessions where user_id = $1 order by id', [id]);

  test('adds its claims at both steps of a rotation', async () => {
    const { browser, app } = await expired();
    await addHook('BEFORE_TOKEN', allow({ claims: { tier: 'gold' } }));

    for (const _ of [1, 2]) {
      expect((await app.auth.authenticate(browser.request())).claims.tier).toBe('gold');
      await browser.who(app);
    }
  });

  test.each([
    ['refuses', refuse('Pay first.'), 401],
    ['fails', () => [500, {}, ''], 503],
  ])(
    'that %s gives no token, and neither ends nor extends the session',
    async (_, decide, status) => {
      const visit = await expired();
      const hook = await addHook('BEFORE_TOKEN', decide);
      const before = await expiryOf(visit.person);

      expect(await visit.browser.who(visit.app)).toBe(status);
      expect(await expiryOf(visit.person)).toEqual(before);
      hook.decide = allow();
      await expectToLast({ ...visit, app: await newApp(postern) });
    },
  );

  test('that answers after the session has ended gives no token', async () => {
    const { browser } = await expired();
    const hook = await addHook('BEFORE_TOKEN');
    const release = hook.hold();
    const authorization = `Bearer ${await newRenewingKey(postern)}`;
    const renewal = browser.call(RENEW, {}, { authorization });

    await expect.poll(() => hook.calls).toHaveLength(1);
    await browser.call('mutation { revokeRefreshToken { ok } }');
    release();
    expect((await renewal).code).toBe('INVALID_TOKEN');
  });
});

test('a sign-out from either side removes the offers', async () => {
  const signOuts = [
    ({ browser }) => browser.call('mutation { revokeRefreshToken { ok } }'),
    ({ browser, app }) =>
      browser.visit(app, '/api/postern/sign-out', { method: 'POST', headers: { origin: APP } }),
  ];
  for (const signOut of signOuts) {
    const visit = await expired();
    await visit.browser.who(visit.app);
    await signOut(visit);

    expect(visit.browser.names()).toEqual([]);
    expect(await endings(visit.person)).toEqual(['signed_out']);
  }
});

test('a rotation takes two calls, and cookies do not pile up', async () => {
  const { browser, app } = await expired();
  for (let round = 1; round <= 4; round += 1) {
    for (let request = 0; request < 4; request += 1) await browser.who(app);
    expect(app.renewals).toBe(round * 2);
    expect(browser.names()).toHaveLength(4);
    wait(PAST_EXPIRY);
  }

  await browser.refresh();
  expect(browser.names().sort()).toEqual(['postern_access', 'postern_csrf', 'postern_refresh']);
});

test('single visits keep a remembered session from idling out', async () => {
  const [person, app] = [await newPerson(postern), await newApp(postern)];
  const browser = newBrowser(postern);
  await browser.signIn(person, { rememberMe: true });
  const [{ seconds }] = await postern.sql(
    `select extract(epoch from expires_at - last_used_at)::float8 as seconds
     from sessions where user_id = $1 and remember_me`,
    [person.id],
  );

  for (const _ of [1, 2]) {
    wait(seconds * 0.7);
    const response = await browser.visit(app);
    const line = response.headers.getSetCookie().find((one) => one.startsWith('postern_refresh.'));

    expect(response.status).toBe(200);
    expect(Number(/Max-Age=(\d+)/.exec(line)[1])).toBeGreaterThan(seconds * 0.9);
  }
});

test("a slow response of an ended session does not take the next sign-in's place", async () => {
  const { browser, app } = await expired();
  await browser.who(app);
  const slow = await app.answer(browser.request());
  const next = await newPerson(postern);
  await browser.signIn(next);
  browser.receive(slow);

  await expect.poll(() => browser.who(app), { timeout: 20_000 }).toBe(next.id);
});

test('an ended session is refused, and Postern is not asked at every request', async () => {
  const { person, browser } = await signedInBrowser(postern);
  const app = await newApp(postern);
  await person.get('mutation { signOutEverywhere { ok } }');

  await expect.poll(() => browser.who(app), { timeout: 20_000 }).toBe(401);
  expect([await browser.who(app), app.renewals]).toEqual([401, 1]);
});

test("renewing has a budget for each session, and spends none of the server's address", async () => {
  const strict = await postern.replica({
    POSTERN_RATE_LIMITS: 'on',
    POSTERN_BUDGETS: 'refresh=1/3600,refreshPerHolder=1/3600,renewal=2/3600',
  });
  const visitors = [await signedInBrowser(postern), await signedInBrowser(postern)];
  const app = await newApp(strict);
  wait(PAST_EXPIRY);

  for (const { person, browser } of visitors) {
    const seen = [];
    for (const _ of [1, 2, 3, 4, 5]) seen.push(await browser.copy().who(app));
    expect([seen[0], seen[1], seen[4]]).toEqual([person.id, person.id, 503]);
  }
});

test('renewAccess needs a service key and the CSRF token', async () => {
  const { browser } = await signedInBrowser(postern);
  const withKey = postern.api.as(await newRenewingKey(postern));
  const cookie = browser.request().headers.get('cookie');

  expect((await browser.call(RENEW)).code).toBe('UNAUTHENTICATED');
  expect((await withKey.with({ cookie }).send(RENEW)).error.reason).toBe('CSRF');
});

test("a subgraph's service key renews no session, and the app's log names the fix", async () => {
  const { browser, person, app } = await expired();
  const misled = await newApp(postern, { serviceKey: await newServiceKey(postern) });

  expect(await browser.who(misled)).toBe(503);
  expect(misled.problems.join()).toContain('--renew-sessions');
  expect(await browser.who(app)).toBe(person.id);
});

test('a wrong audience is reported, and sends nobody round through the sign-in', async () => {
  const { browser } = await signedInBrowser(postern);
  const app = await newApp(postern, { audience: 'other' });

  expect(await browser.who(app)).toBe(503);
  expect(app.problems.join()).toContain('Check issuer, audience');
});
