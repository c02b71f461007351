// 200 people behind one IP address, on two replicas with the default budgets.
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { budgets } from '../../src/platform/config/budgets.ts';
import { readInbox } from '../../src/platform/messages/inbox.ts';
import {
  enrollTotp,
  reachGate,
  TRUST_BROWSER,
  tally,
  totpCode,
  VERIFY_MFA,
} from '../kit/areas/mfa.js';
import { INVITE, newOrganization, SIGN_UP_INVITED } from '../kit/areas/organizations.js';
import { START_SIGN_IN } from '../kit/areas/passkeys.js';
import { LINK_SIGN_IN, REQUEST_LINK } from '../kit/areas/passwordless.js';
import { SSO_ROUTE } from '../kit/areas/sso.js';
import {
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  SIGN_IN,
  SIGN_UP,
  sessionOf,
  signIn,
  VERIFY_EMAIL,
} from '../kit/people.js';
import { launchPostern } from '../kit/postern.js';
import { startRedis } from './faults/servers.js';

const STAFF = 200;
/** For the long journeys. The last test checks that their budgets have room for the whole staff. */
const TEAM = 15;

async function openOffice(size, settings) {
  const postern = await launchPostern({ POSTERN_RATE_LIMITS: 'on', ...settings });
  onTestFinished(() => postern.close());
  const apis = [postern.api, (await postern.replica()).api];
  const emails = Array.from({ length: size }, newEmail);

  return {
    postern,
    apis,
    /** Runs `act(api, email, index)` for the whole staff at once. */
    everyone: (act) =>
      Promise.all(emails.map((email, index) => act(apis[index % 2], email, index))),

    /** Gives the staff accounts with `PASSWORD`, without the cost of signing them up. */
    async hire() {
      const { id } = await newPerson(postern);
      await postern.sql(
        `insert into users
         select copy.* from users, unnest($2::text[]) address, jsonb_populate_record(users,
           jsonb_build_object('id', gen_random_uuid(), 'email', address)) copy
         where users.id = $1`,
        [id, emails],
      );
    },

    /** The token in each person's newest mail. */
    async tokens() {
      await postern.mail.all(emails[0]);
      const messages = (await readInbox(postern.runtime)).toReversed();
      return new Map(messages.map(({ to, text }) => [to, /[?&]token=([\w-]+)/.exec(text)?.[1]]));
    },
  };
}

const tryPassword = (api, email, password) => api.send(SIGN_IN, { input: { email, password } });

/** Gives the most passwords that the server has hashed at once since this was called. */
function watchHasher({ runtime: { hasher } }) {
  let [running, most] = [0, 0];
  for (const name of ['hash', 'verify']) {
    const real = hasher[name];
    hasher[name] = async (...given) => {
      running += 1;
      most = Math.max(most, running);
      // As slow as a real hash, without its work.
      await setTimeout(20);
      return real(...given).finally(() => {
        running -= 1;
      });
    };
  }
  return () => most;
}

describe.each(['PostgreSQL', 'Redis'])('with budgets in %s', (store) => {
  const open = async () =>
    openOffice(STAFF, store === 'Redis' ? { REDIS_URL: (await startRedis()).url } : {});

  it('all sign in at once, one in ten after a typo, and refresh', async () => {
    const office = await open();
    await office.hire();
    const mostHashes = watchHasher(office.postern);

    const sessions = await office.everyone(async (api, email, index) => {
      if (index % 20 < 2)
        expect((await tryPassword(api, email, 'a typo')).code).toBe('INVALID_CREDENTIALS');
      return signIn(api, email);
    });

    expect(mostHashes()).toBeLessThanOrEqual(4);

    const refreshes = await office.everyone((api, _, index) =>
      api.send(REFRESH, { input: { refreshToken: sessions[index].refreshToken } }),
    );
    expect(await tally(refreshes)).toEqual({ ok: STAFF });
  });

  it('a guesser gets 100 wrong tries, at once, under aliases and between successes', async () => {
    const { postern, apis } = await open();
    const own = [await newPerson(postern), await newPerson(postern)];
    const field = (email, password) =>
      `signInWithPassword(input: { email: "${email}", password: "${password}" }) { __typename }`;

    // A refused field ends its document, so each has one guess, after a success on the guesser's account.
    const send = async (_, index) => {
      const success = index < 18 ? `own: ${field(own[index % 2].email, PASSWORD)}` : '';
      return apis[index % 2].send(`mutation { ${success} guess: ${field(newEmail(), 'a guess')} }`);
    };
    expect(await tally(Array.from({ length: 180 }, send))).toEqual({
      INVALID_CREDENTIALS: 100,
      RATE_LIMITED: 80,
    });
  });
});

it('all sign up at once, and verify their addresses', async () => {
  const office = await openOffice(STAFF);
  const mostHashes = watchHasher(office.postern);
  await office.everyone((api, email) => api.get(SIGN_UP, { input: { email, password: PASSWORD } }));
  expect(mostHashes()).toBeLessThanOrEqual(5);

  const tokens = await office.tokens();
  const verified = await office.everyone((api, email) =>
    api.send(VERIFY_EMAIL, { input: { token: tokens.get(email) } }),
  );
  expect(await tally(verified)).toEqual({ ok: STAFF });
});

it('hashes the passwords of trusted browsers in turn too', async () => {
  const office = await openOffice(TEAM);
  const { postern } = office;
  const browsers = await office.everyone(async (_, email) => {
    const person = await newPerson(postern, { email });
    await enrollTotp(postern, person);
    return postern.api.with({ 'x-trusted-browser': (await person.get(TRUST_BROWSER)).token });
  });

  const mostHashes = watchHasher(postern);
  await office.everyone((_, email, index) => signIn(browsers[index], email));
  expect(mostHashes()).toBeLessThanOrEqual(4);
});

it('a team can join from invitations, set up an app, and sign in with it', async () => {
  const office = await openOffice(TEAM);
  const { postern } = office;
  const acme = await newOrganization(postern);
  await office.everyone((api, email) =>
    acme.get(api.as(acme.owner.accessToken), INVITE, { email, roleSlugs: ['member'] }),
  );

  const tokens = await office.tokens();
  const apps = await office.everyone(async (api, email) => {
    const input = { token: tokens.get(email), password: PASSWORD };
    return enrollTotp(postern, sessionOf(api, await api.get(SIGN_UP_INVITED, { input })));
  });

  postern.clock.advance(60);
  const answers = await office.everyone(async (api, email, index) => {
    const { mfaToken } = await reachGate(api, email);
    return api.send(VERIFY_MFA, {
      input: { mfaToken, code: totpCode(postern, apps[index].secret) },
    });
  });
  expect(await tally(answers)).toEqual({ ok: TEAM });
});

it('a team can open a sign-in page and use a magic link, with Idempotency-Keys', async () => {
  const office = await openOffice(TEAM);
  await office.hire();
  const keyed = (api) => api.with({ 'idempotency-key': crypto.randomUUID() });

  await office.everyone(async (api, email) => {
    await keyed(api).get(START_SIGN_IN);
    await api.get('mutation { createDeviceChallenge { challenge } }');
    await api.get(SSO_ROUTE, { email });
    await keyed(api).get(REQUEST_LINK, { input: { email } });
  });

  const tokens = await office.tokens();
  const answers = await office.everyone((api, email) =>
    api.send(LINK_SIGN_IN, { input: { token: tokens.get(email) } }),
  );
  expect(await tally(answers)).toEqual({ ok: TEAM });
});

it('has room for the whole staff, and a few second tries, in every budget that an address shares', () => {
  const shared = Object.entries(budgets).filter(([, { per }]) => per === 'IP address');
  const small = shared.filter(([, { requests }]) => requests < STAFF * 1.5).map(([name]) => name);

  // A whole staff that uses one client has its document fetched once.
  expect(small).toEqual([
    'wrongSignIn',
    'wrongInviteCode',
    'wrongUserCode',
    'wrongMfaCode',
    'document',
    'rateLimitEvent',
  ]);
  expect(budgets.invite.requests).toBeGreaterThan(STAFF);
});
