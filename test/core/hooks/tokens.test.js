import { decodeJwt } from 'jose';
import { expect, it } from 'vitest';
import { allow, hookSettings, refuse, useHooks } from '../../kit/areas/hooks.js';
import { STEP_UP } from '../../kit/areas/mfa.js';
import { LEAVE, newOrganization, SWITCH, switchTo } from '../../kit/areas/organizations.js';
import { newClient, newThirdParty } from '../../kit/areas/provider/clients.js';
import { newGrant } from '../../kit/areas/provider/grants.js';
import { backChannel, outcome } from '../../kit/areas/provider/token.js';
import { newRenewingKey } from '../../kit/peers/verifier.js';
import { ME, newPerson, PASSWORD, REFRESH, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { signedInBrowser } from '../../packages/verify/server/site.js';

const KIND = 'BEFORE_TOKEN';
const postern = usePostern(hookSettings);
const addHook = useHooks(postern);

const refresh = ({ refreshToken }) => postern.api.send(REFRESH, { input: { refreshToken } });
const claimsIn = ({ data }) => decodeJwt(Object.values(data)[0].accessToken);
const passGrace = () => postern.clock.advance(postern.runtime.config.refreshGrace + 1);

it('adds claims at a sign-in, a refresh, a switch, a step-up and on leaving, asking once each', async () => {
  const acme = await newOrganization(postern);
  const { email } = await acme.addMember();
  const hook = await addHook(KIND, () => ({ allow: true, claims: { nth: hook.calls.length } }));

  const person = await signIn(postern.api, email);
  const tokens = [
    person.claims,
    claimsIn(await refresh(person)),
    (await switchTo(person, acme.id)).claims,
    claimsIn(await person.send(STEP_UP, { input: { password: PASSWORD } })),
    claimsIn(await acme.send(person, LEAVE)),
  ];

  expect(tokens.map(({ nth }) => nth)).toEqual([1, 2, 3, 4, 5]);
  expect(hook.calls[2].data).toMatchObject({
    sessionId: person.claims.sid,
    organization: { id: acme.id, name: 'Acme', features: [], adminMetadata: {} },
    membership: { metadata: {}, adminMetadata: {} },
    roles: ['member'],
  });
  expect(hook.calls[4].data).toMatchObject({ organization: null, membership: null });
});

it("cannot replace Postern's claims, or pass the size limit", async () => {
  const person = await newPerson(postern);
  const hook = await addHook(KIND, allow({ claims: { Sub: 'someone else' } }));

  expect((await refresh(person)).error.reason).toBe('HOOK_FAILED');
  expect((await postern.events(person.id)).at(-1).data.detail).toMatch(/"Sub" is reserved/);

  hook.decide = allow({ claims: { big: 'x'.repeat(3000) } });
  expect((await refresh(person)).error.reason).toBe('TOKEN_TOO_LARGE');
});

it('leaves the session where it was if a switch or a leave is refused', async () => {
  const acme = await newOrganization(postern);
  const member = await acme.addMember();
  const hook = await addHook(KIND, refuse());

  expect((await member.send(SWITCH, { input: {} })).error.reason).toBe('HOOK_REFUSED');
  expect((await acme.send(member, LEAVE)).error.reason).toBe('HOOK_REFUSED');
  hook.decide = allow();
  expect(claimsIn(await refresh(member)).org).toBe(acme.id);
});

it('is told nothing of an organization that the caller cannot enter', async () => {
  const [acme, stranger] = [await newOrganization(postern), await newPerson(postern)];
  const hook = await addHook(KIND);

  expect((await acme.send(stranger, SWITCH)).error.reason).toBe('NOT_A_MEMBER');
  expect(JSON.stringify(hook.calls)).not.toContain(acme.id);
});

it.each([
  ['fails', () => [500], 'HOOK_FAILED'],
  ['refuses', refuse(), 'HOOK_REFUSED'],
])('spends no refresh token and signs nobody out when it %s', async (_, decide, reason) => {
  const person = await newPerson(postern);
  const hook = await addHook(KIND, decide);

  expect((await refresh(person)).error.reason).toBe(reason);
  expect((await person.send(ME)).error).toBeUndefined();

  passGrace();
  hook.decide = allow();
  expect((await refresh(person)).error).toBeUndefined();
});

it('ends a session whose refresh token is reused, without asking', async () => {
  const person = await newPerson(postern);
  await refresh(person);
  const hook = await addHook(KIND, () => [500]);

  passGrace();
  expect((await refresh(person)).code).toBe('REFRESH_TOKEN_REUSED');
  expect(hook.calls).toEqual([]);
});

it("does not count the wait for the hook against a second tab's grace", async () => {
  const person = await newPerson(postern);
  const hook = await addHook(KIND);
  const release = hook.hold(() => hook.calls.length === 1);

  const slow = refresh(person);
  await hook.received(1);
  const { refreshToken } = (await refresh(person)).data.refreshSession;
  passGrace();
  release();

  expect((await slow).data.refreshSession.refreshToken).toBe(refreshToken);
});

it('gives no token for a session that ended while it was asked', async () => {
  const person = await newPerson(postern);
  const hook = await addHook(KIND);
  const release = hook.hold();

  const waiting = refresh(person);
  await hook.received(1);
  await person.get('mutation { signOut { ok } }');
  release();

  expect((await waiting).code).toBe('INVALID_TOKEN');
});

it('asks again if the roles changed while it was asked', async () => {
  const acme = await newOrganization(postern);
  const admin = await acme.addMember(['admin']);
  const hook = await addHook(KIND, ({ data }) => ({ allow: true, claims: { seen: data.roles } }));
  const release = hook.hold();

  const waiting = refresh(admin);
  await hook.received(1);
  await postern.sql(`update memberships set role_slugs = '{member}' where user_id = $1`, [
    admin.id,
  ]);
  release();

  expect(claimsIn(await waiting)).toMatchObject({ roles: ['member'], seen: ['member'] });
});

it('is asked at a renewal for server rendering, before the session is touched', async () => {
  const { person, browser } = await signedInBrowser(postern);
  const headers = { authorization: `Bearer ${await newRenewingKey(postern)}` };
  const renew = () => browser.call('mutation { renewAccess { accessToken } }', {}, headers);
  const sessions = () =>
    postern.sql('select * from sessions where user_id = $1 order by id', [person.id]);
  const hook = await addHook(KIND, refuse());
  postern.clock.advance(600);

  const before = await sessions();
  expect((await renew()).error.reason).toBe('HOOK_REFUSED');
  expect(await sessions()).toEqual(before);

  hook.decide = allow({ claims: { tier: 'gold' } });
  expect(claimsIn(await renew()).tier).toBe('gold');

  const release = hook.hold();
  const waiting = renew();
  await hook.received(3);
  await postern.sql('update sessions set revoked_at = now() where user_id = $1', [person.id]);
  release();
  expect((await waiting).code).toBe('INVALID_TOKEN');
});

it("adds claims for the operator's OAuth clients, and can only refuse a third party", async () => {
  const person = await newPerson(postern);
  const [own, other] = [await newClient(postern), await newThirdParty(postern)];
  const hook = await addHook(KIND, allow({ claims: { tier: 'gold' } }));

  expect((await newGrant(postern, person, own)).claims.tier).toBe('gold');
  const grant = await newGrant(postern, person, other);
  expect(grant.claims).not.toHaveProperty('tier');

  const outcomes = [];
  for (hook.decide of [() => [500], refuse(), allow()]) {
    outcomes.push(outcome(await backChannel(postern, other).refresh(grant.refreshToken)));
  }
  expect(outcomes).toEqual(['503 temporarily_unavailable', '400 invalid_grant', '200']);
});
