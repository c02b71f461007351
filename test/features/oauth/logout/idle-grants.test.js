// A client that never refreshes keeps its own session after its grant has gone idle.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { UPDATE_APPLICATION } from '../../../core/applications/operations.js';
import { SIGN_OUT_EVERYWHERE } from '../../../kit/areas/provider/browser-session.js';
import { newClient } from '../../../kit/areas/provider/clients.js';
import { newBrowserSession, newPendingGrant } from '../../../kit/areas/provider/grants.js';
import { enterClient, logoutClaimsIn, visitLogout } from '../../../kit/areas/provider/logout.js';
import { backChannel, outcome } from '../../../kit/areas/provider/token.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { startReceiver } from '../../../kit/areas/webhooks.js';
import { DELETE_MY_ACCOUNT, newPerson, signIn } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { DISABLE } from '../../admin/operations.js';

const DAY = 86_400;
const BYE = 'https://client.example/bye';

const postern = usePostern({ POSTERN_ALLOWED_PRIVATE_HOSTS: '127.0.0.1' });
let receiver;

beforeAll(async () => {
  receiver = await startReceiver();
});
afterAll(() => receiver.close());

async function idleInWiki(days = 2) {
  const inbox = receiver.newInbox();
  const urls = { backchannelLogoutUrl: inbox.url, postLogoutRedirectUrls: [BYE] };
  const [client, person] = [await newClient(postern, urls), await newPerson(postern)];
  const browser = await newBrowserSession(postern, person);
  const grant = await enterClient(postern, person, client, { browser });
  await newPendingGrant(postern, person, client, { browser });
  postern.clock.advance(days * DAY);

  const { refresh } = backChannel(postern, client);
  expect(outcome(await refresh(grant.refreshToken))).toBe('400 invalid_grant');

  return {
    person,
    browser,
    grant,
    hinted: { id_token_hint: grant.idToken, post_logout_redirect_uri: BYE },
    signInAgain: () => signIn(postern.api, person.email),
    told: async () => (await logoutClaimsIn(postern, client, (await inbox.received(1))[0])).sid,
  };
}

async function countLogouts() {
  const table = `${postern.runtime.jobs.schema}.job`;
  return (await postern.sql(`select from ${table} where name = 'logout'`)).length;
}

async function closeBrowser({ browser }) {
  await postern.sql('update browser_sessions set closed_at = now() where id = $1', [browser.id]);
}

it.each(
  Object.entries({
    'signing out everywhere': async (wiki) => (await wiki.signInAgain()).get(SIGN_OUT_EVERYWHERE),
    'deleting the account': async (wiki) => (await wiki.signInAgain()).get(DELETE_MY_ACCOUNT),
    async 'disabling the account'({ person }) {
      await (await newSuperadmin(postern)).get(DISABLE, { input: { userId: person.id } });
    },
    async 'five logouts at once with its hint'({ browser, hinted }) {
      const visits = Array.from({ length: 5 }, () => visitLogout(postern, browser.cookie, hinted));
      for (const { location } of await Promise.all(visits)) expect(location).toBe(BYE);
    },
    async 'a logout in a browser whose session has closed'(wiki) {
      await closeBrowser(wiki);
      expect((await visitLogout(postern, wiki.browser.cookie, wiki.hinted)).location).toBe(BYE);
    },
    async 'a logout in a browser that has lost its cookie'({ hinted }) {
      const asked = await visitLogout(postern, undefined, hinted);
      expect((await asked.choose('client')).location).toBe(BYE);
    },
  }),
)('is told once after %s', async (_, end) => {
  const wiki = await idleInWiki();
  const before = await countLogouts();

  await end(wiki);
  expect(await wiki.told()).toBe(wiki.grant.id);

  await (await newSuperadmin(postern)).send(DISABLE, { input: { userId: wiki.person.id } });
  expect(await countLogouts()).toBe(before + 1);
});

it('counts when an application asks whether its browser is signed in to others', async () => {
  const [client, person] = [
    await newClient(postern, { backchannelLogoutUrl: receiver.newInbox().url }),
    await newPerson(postern),
  ];
  const { id } = await enterClient(postern, person, client);
  await postern.sql('update sessions set expires_at = created_at where id = $1', [id]);

  expect(await person.get('{ sharesBrowserSession }')).toBe(true);
});

it('is not told once its longest lifetime has passed', async () => {
  const wiki = await idleInWiki(8);
  const before = await countLogouts();

  expect((await visitLogout(postern, wiki.browser.cookie, wiki.hinted)).location).toBe(BYE);
  await (await wiki.signInAgain()).get(SIGN_OUT_EVERYWHERE);
  expect(await countLogouts()).toBe(before);
});

it('is told of a stricter policy only if that ends it', async () => {
  const wiki = await idleInWiki();
  const root = await newSuperadmin(postern);
  const applicationId = wiki.person.claims.client_id;
  const setPolicy = (policy) => root.get(UPDATE_APPLICATION, { input: { applicationId, policy } });

  await setPolicy({ sessionIdleTtl: DAY / 2, sessionMaxTtl: 3 * DAY });
  expect(await wiki.grant.isLive()).toBe(true);

  await setPolicy({ sessionMaxTtl: DAY });
  expect(await wiki.told()).toBe(wiki.grant.id);
  await postern.setPolicy({ sessionIdleTtl: DAY, sessionMaxTtl: 7 * DAY });
});
