import { join } from 'node:path';
import { createLocalJWKSet, jwtVerify } from 'jose';
import { TOTP } from 'otpauth';
import { describe, expect, it } from 'vitest';
import { enrollTotp, reachGate, tally, VERIFY_MFA } from '../../kit/areas/mfa.js';
import {
  CODE_SIGN_IN,
  emailCodeInput,
  LINK_SIGN_IN,
  magicLinkMail,
} from '../../kit/areas/passwordless.js';
import {
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  REFRESH,
  REQUEST_RESET,
  RESET,
  SIGN_IN,
  signIn,
} from '../../kit/people.js';
import { patiently, temporaryFolder } from '../../kit/programs/processes.js';
import { deploy, expectHealthy, ISSUER, SECRET_KEY } from './deployment.js';
import { startLoad } from './load.js';
import { startPgBouncer, startPostgres, startRedis } from './servers.js';

/** Nothing fails in these tests, and a busy machine must not look like an outage. */
const patient = { POSTERN_DATABASE_TIMEOUT: '60' };

/** The code after the one that enrolled the app, which is accepted early. */
const nextCode = ({ secret }) => new TOTP({ secret }).generate({ timestamp: Date.now() + 30_000 });

async function expectSignInWithTotp({ api }, person, totp) {
  const { mfaToken } = await reachGate(api, person.email);
  const result = await api.get(VERIFY_MFA, { input: { mfaToken, code: nextCode(totp) } });
  expect(result).toMatchObject({ __typename: 'SignedIn', user: { id: person.id } });
}

describe('two replicas', { timeout: 400_000 }, () => {
  it('that start at once on an empty database make one schema and one set of keys', async () => {
    const postgres = await startPostgres();

    // Their lock is held until both wait for it, so that they truly meet.
    const lock = postgres
      .sql(`select pg_advisory_lock(hashtextextended('postern:set-up', 0)), pg_sleep(300)`)
      .catch(() => {});
    const holder = () => postgres.sql(`select from pg_stat_activity where wait_event = 'PgSleep'`);
    await expect.poll(holder, patiently).toHaveLength(1);
    const deploying = deploy(postgres, patient);
    const waiting = () => postgres.sql('select 1 from pg_locks where not granted');
    await expect.poll(waiting, patiently).toHaveLength(2);
    await postgres.sql(
      `select pg_cancel_backend(pid) from pg_stat_activity where wait_event = 'PgSleep'`,
    );
    await lock;
    const deployment = await deploying;

    const [made] = await postgres.sql(`select
      (select count(*) - count(distinct name) from migrations)::int as repeated_migrations,
      (select count(*) from directories)::int as directories,
      (select count(*) from applications)::int as applications,
      (select count(*) from signing_keys)::int as keys`);
    expect(made).toEqual({ repeated_migrations: 0, directories: 1, applications: 1, keys: 2 });

    const [first, second] = deployment.replicas;
    expect(await second.publishedKids()).toEqual(await first.publishedKids());
    const person = await newPerson(deployment);
    expect(await second.api.as(person.accessToken).get(ME)).toMatchObject({ id: person.id });
    await expectHealthy(deployment);
  });

  it('rotate signing keys under load, and no token fails at a service that caches them', async () => {
    const maxAge = 5;
    const postgres = await startPostgres();
    const deployment = await deploy(postgres, { ...patient, POSTERN_JWKS_MAX_AGE: maxAge });
    const { replicas } = deployment;

    // Like Apollo Router, these services keep the keys for as long as they may, whatever they meet.
    const services = replicas.map(({ url }) => {
      let cached = { until: 0 };
      return async (token) => {
        if (cached.until <= Date.now()) {
          const until = Date.now() + maxAge * 1000;
          const jwks = await (await fetch(`${url}/.well-known/jwks.json`)).json();
          cached = { until, keys: createLocalJWKSet(jwks) };
        }
        return jwtVerify(token, cached.keys, { issuer: ISSUER });
      };
    });

    const kids = new Set();
    const load = await startLoad(deployment, {
      async onToken(token) {
        for (const verify of services) kids.add((await verify(token)).protectedHeader.kid);
      },
    });

    for (const [index, replica] of [...replicas, replicas[0]].entries()) {
      expect(await replica.run(['keys', 'rotate'])).toMatchObject({ status: 0 });
      await expect.poll(() => kids.size, patiently).toBe(index + 2);
    }

    for (const verify of services) await verify(load.person.accessToken);
    await load.expectNothingLost(postgres);
    await expectHealthy(deployment);
  });

  it('change the secret key in a rolling restart under load', async () => {
    const postgres = await startPostgres();
    const deployment = await deploy(postgres, patient);
    const [first, second] = deployment.replicas;
    const person = await newPerson(deployment);
    const totp = await enrollTotp(deployment, person);
    const load = await startLoad(deployment);

    const changed = { POSTERN_SECRET_KEY: 'another secret key that is only for tests' };
    expect(await first.stop('SIGTERM')).toMatchObject({ status: 0 });
    await first.start({ ...changed, POSTERN_PREVIOUS_SECRET_KEY: SECRET_KEY });
    await load.goesOn();

    expect(await second.stop('SIGTERM')).toMatchObject({ status: 0 });
    expect(await second.run(['serve'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('POSTERN_SECRET_KEY is not the key'),
    });
    await second.start(changed);

    await load.expectNothingLost(postgres);
    await expectSignInWithTotp(second, person, totp);
    await expectHealthy(deployment);
  });

  it.each(['PostgreSQL', 'PostgreSQL behind PgBouncer', 'Redis'])(
    'share rate limits on %s, and spend a one-time token once',
    async (store) => {
      const postgres = await startPostgres();
      const database = store.includes('PgBouncer') ? await startPgBouncer(postgres) : postgres;
      const deployment = await deploy(database, {
        ...patient,
        REDIS_URL: store === 'Redis' ? (await startRedis()).url : '',
        POSTERN_BUDGETS: '*=1000/3600,signInPerEmail=7/3600,user=120/3600',
      });
      const atOnce = (times, query, input, headers = {}) =>
        tally(
          Array.from({ length: times }, (_, index) =>
            deployment.replicas[index % 2].api.with(headers).send(query, { input }),
          ),
        );

      expect(await atOnce(20, SIGN_IN, { email: newEmail(), password: PASSWORD })).toEqual({
        INVALID_CREDENTIALS: 7,
        RATE_LIMITED: 13,
      });
      const counted = await postgres.sql('select 1 from rate_limits limit 1');
      expect(counted).toHaveLength(store === 'Redis' ? 0 : 1);

      // A budget of this size is drawn several requests at a time.
      const busy = await newPerson(deployment);
      const authorization = `Bearer ${busy.accessToken}`;
      expect(await atOnce(200, ME, undefined, { authorization })).toEqual({
        ok: 120,
        RATE_LIMITED: 80,
      });

      const person = await newPerson(deployment);
      const { email } = person;
      const expectOnce = async (query, input) => {
        const { ok, ...refusals } = await atOnce(20, query, input);
        expect(ok, query).toBe(1);
        // Those that lose count as wrong guesses, and too many of those are RATE_LIMITED.
        for (const code of Object.keys(refusals)) {
          expect(code).toMatch(/^(INVALID_TOKEN|INVALID_CODE|REFRESH_TOKEN_REUSED|RATE_LIMITED)$/);
        }
      };

      await expectOnce(REFRESH, { refreshToken: person.refreshToken });
      await expectOnce(LINK_SIGN_IN, { token: (await magicLinkMail(deployment, email)).token });
      await expectOnce(CODE_SIGN_IN, await emailCodeInput(deployment, email));

      const totp = await enrollTotp(deployment, await signIn(deployment.api, email));
      const { mfaToken } = await reachGate(deployment.api, email);
      await expectOnce(VERIFY_MFA, { mfaToken, code: nextCode(totp) });

      await deployment.api.get(REQUEST_RESET, { input: { email } });
      const { token } = await deployment.mail.take(email, /Reset/);
      await expectOnce(RESET, { token, newPassword: 'another long walk to the postern' });
      await expectHealthy(deployment);
    },
  );

  it('on a dump restored into a new server sign the same people in', async () => {
    const [postgres, spare] = await Promise.all([startPostgres(), startPostgres()]);
    const original = await deploy(postgres, patient);
    const [person, guarded] = [await newPerson(original), await newPerson(original)];
    const totp = await enrollTotp(original, guarded);
    const signedOut = await signIn(original.api, person.email);
    await signedOut.get('mutation { signOut { ok } }');
    const kids = await original.replicas[0].publishedKids();

    const load = await startLoad(original);
    await original.smtp.stop();
    await original.api.get(REQUEST_RESET, { input: { email: person.email } });

    const dump = join(temporaryFolder(), 'postern.dump');
    await postgres.run('pg_dump', '--format=custom', `--file=${dump}`);
    const input = { refreshToken: person.refreshToken };
    const { refreshToken: afterDump } = await original.api.get(REFRESH, { input });
    await load.goesOn();
    await Promise.all(original.replicas.map((replica) => replica.stop('SIGKILL')));

    await spare.run('pg_restore', '--no-owner', '--exit-on-error', dump);
    const restored = await deploy(spare, patient);
    const [, { api, publishedKids }] = restored.replicas;

    expect(await publishedKids()).toEqual(kids);
    expect(await signIn(api, person.email)).toMatchObject({ id: person.id });
    await expectSignInWithTotp(restored, guarded, totp);
    expect(await api.as(person.accessToken).get(ME)).toMatchObject({ id: person.id });
    expect(await api.get(REFRESH, { input: { refreshToken: afterDump } })).toMatchObject({
      user: { id: person.id },
    });
    expect((await api.as(signedOut.accessToken).send(ME)).code).toBe('UNAUTHENTICATED');

    const { token } = await restored.mail.take(person.email, /Reset/);
    await api.get(RESET, { input: { token, newPassword: 'another long walk to the postern' } });
    await newPerson(restored);
    await expectHealthy(restored);
  });
});
