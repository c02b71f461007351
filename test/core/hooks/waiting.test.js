import { expect, it, onTestFinished, vi } from 'vitest';
import { hookLimits } from '../../../src/core/hooks/hook-limits.ts';
import { allow, hookSettings, refuse, useHooks } from '../../kit/areas/hooks.js';
import { enrollTotp, reachGate, VERIFY_MFA } from '../../kit/areas/mfa.js';
import { newOrganization, SIGN_UP_INVITED } from '../../kit/areas/organizations.js';
import { CODE_SIGN_IN, emailCodeInput } from '../../kit/areas/passwordless.js';
import { newPerson, PASSWORD, REFRESH, SIGN_IN, signIn, UPDATE_PROFILE } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern({
  ...hookSettings,
  POSTERN_DATABASE_POOL_SIZE: '2',
  POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1',
});
const addHook = useHooks(postern);

const attempt = ({ email }) => postern.api.send(SIGN_IN, { input: { email, password: PASSWORD } });

/** The locks that a change takes, as opposed to those of the workers that poll their queues. */
const LOCKS = `select relation::regclass from pg_locks join pg_database d on d.oid = database
  where datname = current_database() and mode <> 'AccessShareLock'
    and relation::regclass::text in ('users', 'organizations', 'applications', 'sessions', 'challenges')`;

async function expectNothingHeld() {
  const { pool, direct } = postern.runtime;
  await vi.waitFor(() => expect(pool.idleCount).toBe(pool.totalCount), { timeout: 3000 });
  expect(await direct.query(LOCKS)).toEqual([]);
}

it.each(['BEFORE_USER_CREATED', 'BEFORE_SIGN_IN', 'BEFORE_TOKEN'])(
  '%s holds no connection and no lock while it waits',
  async (kind) => {
    const acme = await newOrganization(postern);
    const invitations = [await acme.invite(), await acme.invite(), await acme.invite()];
    const hook = await addHook(kind);
    const release = hook.hold(({ data }) => data.user.id !== acme.owner.id);

    // More than the pool has connections. Each of them locks the organization and its user.
    const waiting = invitations.map(({ token }) =>
      postern.api.get(SIGN_UP_INVITED, { input: { token, password: PASSWORD } }),
    );
    await hook.received(3);
    await expectNothingHeld();
    await signIn(postern.api, acme.owner.email, { organizationId: acme.id });

    release();
    const results = await Promise.all(waiting);
    expect(results.map(({ __typename }) => __typename)).toEqual(Array(3).fill('SignedIn'));
  },
);

it("serves the same user's other requests, and then judges the account as it is by then", async () => {
  const person = await newPerson(postern);
  const hook = await addHook('BEFORE_SIGN_IN');
  const release = hook.hold();

  const waiting = attempt(person);
  await hook.received(1);
  await person.get(UPDATE_PROFILE, { input: { displayName: 'Meanwhile' } });
  await postern.api.get(REFRESH, { input: { refreshToken: person.refreshToken } });
  await postern.sql("update users set status = 'DISABLED' where id = $1", [person.id]);
  release();

  expect((await waiting).error.reason).toBe('ACCOUNT_DISABLED');
});

it('gives up if the facts change each time that the hook is asked', async () => {
  const person = await newPerson(postern);
  const hook = await addHook('BEFORE_SIGN_IN', async () => {
    await person.get(UPDATE_PROFILE, { input: { displayName: `Take ${hook.calls.length}` } });
    return { allow: true };
  });

  expect((await attempt(person)).code).toBe('UNAVAILABLE');
  expect(hook.calls).toHaveLength(8);
});

it('takes a one-time code once, though all its copies were allowed', async () => {
  const input = await emailCodeInput(postern, (await newPerson(postern)).email);
  const hook = await addHook('BEFORE_SIGN_IN');
  const release = hook.hold();

  // With rate limits, only four guesses of an IP address are checked at a time.
  const limited = await postern.replica({ POSTERN_RATE_LIMITS: 'on' });
  const copies = Array.from({ length: 6 }, () => limited.api.send(CODE_SIGN_IN, { input }));
  await hook.received(6);
  release();

  const codes = (await Promise.all(copies)).map(({ code }) => code ?? 'OK');
  expect(codes.toSorted()).toEqual([...Array(5).fill('INVALID_CODE'), 'OK']);
});

it("takes an authenticator's code once, though it was allowed on many tickets", async () => {
  const person = await newPerson(postern);
  const totp = await enrollTotp(postern, person);
  const gates = await Promise.all([1, 2, 3, 4].map(() => reachGate(postern.api, person.email)));
  const hook = await addHook('BEFORE_SIGN_IN');
  const release = hook.hold();

  const code = totp.nextCode();
  const copies = Array.from({ length: 20 }, (_, nth) =>
    postern.api.send(VERIFY_MFA, { input: { mfaToken: gates[nth % 4].mfaToken, code } }),
  );
  await hook.received(20);
  release();

  expect((await Promise.all(copies)).filter(({ error }) => !error)).toHaveLength(1);
});

it('asks about each of two sign-ins in one request', async () => {
  const { email } = await newPerson(postern);
  const hook = await addHook('BEFORE_SIGN_IN', () => ({ allow: hook.calls.length === 1 }));
  const field = 'signInWithPassword(input: $input) { __typename }';

  const document = `mutation ($input: SignInWithPasswordInput!) { a: ${field} b: ${field} }`;
  const { errors } = await postern.api.send(document, { input: { email, password: PASSWORD } });
  expect(errors).toMatchObject([{ path: ['b'], extensions: { reason: 'HOOK_REFUSED' } }]);
});

function lowerLimits(lower) {
  const usual = structuredClone(hookLimits);
  onTestFinished(() => void Object.assign(hookLimits, usual));
  for (const [name, max] of Object.entries(lower)) hookLimits[name].max = max;
}

it('leaves room for others, however many accounts one IP address has', async () => {
  lowerLimits({ waiting: 2, waitingPerIp: 1 });
  const [first, second] = [await newPerson(postern), await newPerson(postern)];
  const hook = await addHook('BEFORE_SIGN_IN');
  const release = hook.hold(({ data }) => data.user.id === first.id);
  const waiting = attempt(first);
  await hook.received(1);

  expect((await attempt(second)).error.reason).toBe('HOOK_FAILED');
  await signIn(postern.api.with({ 'x-forwarded-for': '203.0.113.9' }), second.email);
  release();
  await waiting;
});

it("bounds the calls that wait, and never lets one person's surplus fail open", async () => {
  lowerLimits({ waiting: 2, waitingPerCaller: 2 });

  const [eager, other] = [await newPerson(postern), await newPerson(postern)];
  const hook = await addHook('BEFORE_SIGN_IN', refuse(), { onFailure: 'OPEN' });
  const release = hook.hold();
  const waiting = [attempt(eager), attempt(eager)];
  await hook.received(2);

  expect((await attempt(eager)).error.reason).toBe('HOOK_FAILED');
  expect((await attempt(other)).error).toBeUndefined();
  expect(await postern.events(other.id)).toContainEqual(
    expect.objectContaining({ data: expect.objectContaining({ failure: 'BUSY' }) }),
  );

  release();
  await Promise.all(waiting);
  hook.decide = allow();
  expect((await attempt(eager)).error).toBeUndefined();
});
