import { decodeProtectedHeader } from 'jose';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { revokeSigningKey } from '../../../src/features/admin/signing-keys.ts';
import { newSiblingApplication } from '../../kit/areas/applications.js';
import { enrollTotp, totpCode } from '../../kit/areas/mfa.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { listen } from '../../kit/peers/oauth/listen.js';
import { newPerson, PASSWORD } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { clientOn, codeOf, newWire, signedInClient } from './wire.js';

// With no grace, one refresh token sent twice under different keys ends the session.
const postern = usePostern({ POSTERN_REFRESH_GRACE: '0' });

const expireTokens = () => postern.clock.advance(901);
const offline = () => Promise.reject(new TypeError('fetch failed'));

describe.each(['bearer', 'cookie'])('in %s mode', (mode) => {
  test('a sign-in opens the session, which a later visit finds, and a sign-out ends', async () => {
    const { person, wire, client } = await signedInClient(postern, { mode });
    const later = clientOn(wire, postern, { mode });
    const heard = [];
    later.subscribe((session) => heard.push(session?.userId ?? null));

    expect(later.session).toBeUndefined();
    expect(await later.loadSession()).toEqual(client.session);
    expect(await later.api.me()).toMatchObject({ email: person.email });
    expect(/eyJ[\w-]+\.eyJ/.test([...wire.items.values()].join())).toBe(mode === 'bearer');
    const token = await later.getAccessToken();

    await later.signOut();

    expect(await client.api.me()).toBeNull();
    expect(heard).toEqual([person.id, null]);
    expect([wire.items.size, wire.cookies.size]).toEqual([0, 0]);
    expect((await postern.api.as(token).send('{ me { id } }')).code).toBe('UNAUTHENTICATED');
  });

  test('requests that meet an expired token share one refresh, and a mutation runs once', async () => {
    const { person, wire, client } = await signedInClient(postern, { mode });
    const { version } = await client.api.me();
    expireTokens();

    const [renamed, ...users] = await Promise.all([
      client.api.updateProfile({ displayName: 'Dana' }),
      ...Array.from({ length: 8 }, () => client.api.me()),
    ]);

    expect(users.map(({ id }) => id)).toEqual(Array(8).fill(person.id));
    expect(renamed.user.version).toBe(version + 1);
    expect(wire.count('RefreshSession')).toBe(1);
  });

  test('a token that is due is refreshed before the request', async () => {
    const { wire, client } = await signedInClient(postern, { mode });
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 880_000 });
    onTestFinished(() => vi.useRealTimers());

    await client.api.me();
    await client.api.me();

    expect([wire.count('RefreshSession'), wire.count('Me')]).toEqual([1, 2]);
  });

  test('a refresh whose answer is lost is repeated, even by a later visit', async () => {
    const { person, wire, client } = await signedInClient(postern, { mode });
    const cookies = [...wire.cookies];
    expireTokens();

    wire.intercept('RefreshSession', async (send) => {
      await send();
      for (const cookie of cookies) wire.cookies.set(...cookie);
      return offline();
    });
    wire.intercept('RefreshSession', offline);
    wire.intercept('RefreshSession', () => new Response('Bad Gateway', { status: 502 }));

    expect(await codeOf(client.api.me())).toBe('UNAVAILABLE');
    expect(client.session).not.toBeNull();

    expireTokens();
    expect(await clientOn(wire, postern, { mode }).api.me()).toMatchObject({ id: person.id });
  });

  test('a session that was ended elsewhere is dropped, and the next request is anonymous', async () => {
    const { person, client } = await signedInClient(postern, { mode });
    await person.get('mutation { signOutEverywhere { ok } }');

    expect(await codeOf(client.api.sessions())).toBe('UNAUTHENTICATED');
    expect(client.session).toBeNull();
    expect(await client.api.me()).toBeNull();
  });

  test.each([
    ['signOutEverywhere', () => undefined],
    ['revokeSession', ({ session }) => ({ sessionId: session.id })],
  ])('%s of this session signs the client out', async (name, inputOf) => {
    const { client } = await signedInClient(postern, { mode });

    await client.api[name](inputOf(client));
    expect(client.session).toBeNull();
  });

  test('switching organization changes the session, and a refresh keeps it', async () => {
    const { client } = await signedInClient(postern, { mode });
    const { organization } = await client.api.createOrganization({ name: 'Acme' });

    await client.api.switchOrganization({ organizationId: organization.id });
    expect(client.session).toMatchObject({ organizationId: organization.id, roles: ['owner'] });

    expireTokens();
    const members = await client.api.organizationMembers({ id: organization.id, first: 5 });
    expect(members.nodes).toMatchObject([{ roles: [{ slug: 'owner' }] }]);
  });

  test('one step-up serves the operations that wait for it, and each is then resent', async () => {
    const prompts = [];
    const { wire, client } = await signedInClient(postern, {
      mode,
      async onStepUp(request) {
        prompts.push(request);
        await client.api.stepUp({ password: PASSWORD });
        return true;
      },
    });
    expireTokens();

    // Both are refused for their token, and then for want of a step-up.
    for (const _ of [1, 2]) wire.answerTogether('EnrollTotp', 'StartPasskeyRegistration');

    const [totp, passkey] = await Promise.all([
      client.api.enrollTotp(),
      client.api.startPasskeyRegistration(),
    ]);

    expect([totp.secret, passkey.options.challenge]).toEqual(Array(2).fill(expect.any(String)));
    expect(prompts).toEqual([{ methods: expect.arrayContaining(['PASSWORD']) }]);
  });

  test.each([
    ['gets no second prompt', 0, 1],
    ['gets its own prompt once that has run out', 901, 2],
  ])('a refusal that arrives after a step-up %s', async (_, seconds, prompts) => {
    const onStepUp = vi.fn(() => client.api.stepUp({ password: PASSWORD }).then(() => true));
    const { wire, client } = await signedInClient(postern, { mode, onStepUp });
    expireTokens();
    await client.api.me();

    wire.intercept('StartPasskeyRegistration', async (sendIt) => {
      const refusal = await sendIt();
      await client.api.enrollTotp();
      postern.clock.advance(seconds);
      return refusal;
    });
    const { options } = await client.api.startPasskeyRegistration();

    expect(options.challenge).toEqual(expect.any(String));
    expect(onStepUp).toHaveBeenCalledTimes(prompts);
  });

  test('enrolling a factor with a ticket finishes the sign-in, in the named application', async () => {
    const { email } = await newPerson(postern);
    const { id } = await newSiblingApplication(postern, { policy: { requireMfa: true } });
    const client = clientOn(newWire(), postern, { mode, applicationId: id });

    const { mfaToken } = await client.api.signInWithPassword({ email, password: PASSWORD });
    expect(client.session).toBeNull();
    const { factor, secret } = await client.api.enrollTotp({ mfaToken });
    const code = totpCode(postern, secret);
    await client.api.confirmFactor({ mfaToken, factorId: factor.id, code });

    expireTokens();
    expect(await client.api.me()).toMatchObject({ email });
    expect(client.session.mfa).toBe(true);
  });

  test('an emailed code leads to the second factor, and only that opens the session', async () => {
    const person = await newPerson(postern);
    const totp = await enrollTotp(postern, person);
    const client = clientOn(newWire(), postern, { mode });
    const { email } = person;

    await client.api.requestEmailCode({ email });
    const { code } = await postern.mail.take(email, /sign-in code/);
    const { __typename, mfaToken } = await client.api.signInWithEmailCode({ email, code });
    expect([__typename, client.session]).toEqual(['MfaRequired', null]);

    expect(await codeOf(client.api.verifyMfa({ mfaToken, code: 'wrong' }))).toBe('INVALID_CODE');
    await client.api.verifyMfa({ mfaToken, code: totp.nextCode() });
    expect(client.session).toMatchObject({ userId: person.id, mfa: true });
    expect(await client.api.meMfa()).toMatchObject({ enabled: true, factors: [{ kind: 'TOTP' }] });
  });

  test('a magic link signs in', async () => {
    const { id, email } = await newPerson(postern);
    const client = clientOn(newWire(), postern, { mode });

    await client.api.requestMagicLink({ email });
    const { token } = await postern.mail.take(email, /sign-in link/);
    await client.api.signInWithMagicLink({ token });

    expect(await client.api.me()).toMatchObject({ id });
  });

  test('a step-up that is itself refused fails, and does not wait for its own prompt', async () => {
    const { person, client } = await signedInClient(postern, {
      mode,
      onStepUp: () => client.api.stepUp({ password: PASSWORD }).then(() => true),
    });
    await enrollTotp(postern, person);
    expireTokens();

    expect(await codeOf(client.api.startPasskeyRegistration())).toBe('STEP_UP_REQUIRED');
  });

  test('a mutation is not resent after a switch to another organization', async () => {
    const { wire, client } = await signedInClient(postern, { mode });
    const enter = async (name) => {
      const { organization } = await client.api.createOrganization({ name });
      await client.api.switchOrganization({ organizationId: organization.id });
    };
    await enter('Acme');
    expireTokens();

    wire.intercept('UpdateProfile', async (send) => {
      const refusal = await send();
      await enter('Apex');
      return refusal;
    });

    expect(await codeOf(client.api.updateProfile({ displayName: 'Dana' }))).toBe('TOKEN_EXPIRED');
    expect(wire.count('UpdateProfile')).toBe(1);
  });

  test('a later visit stays signed in after the signing key was revoked', async () => {
    const { person, wire, client } = await signedInClient(postern, { mode });
    const { kid } = decodeProtectedHeader(await client.getAccessToken());
    await revokeSigningKey(await asOperator(postern), kid);

    expect(await clientOn(wire, postern, { mode }).api.me()).toMatchObject({ id: person.id });
  });

  test('verifying the address shows in the session at once', async () => {
    const { id } = await newSiblingApplication(postern, {
      policy: { requireVerifiedEmail: false },
    });
    const client = clientOn(newWire(), postern, { mode, applicationId: id });
    const email = `unverified-${mode}@example.com`;
    await client.api.signUp({ email, password: PASSWORD });
    expect(client.session.emailVerified).toBe(false);

    const { token } = await postern.mail.take(email, /verify/i);
    await client.api.verifyEmail({ token });
    expect(client.session.emailVerified).toBe(true);
  });

  test("one person's operation is not resent after another has signed in", async () => {
    const { wire, client } = await signedInClient(postern, { mode });
    const { email } = await newPerson(postern);
    expireTokens();

    wire.intercept('UpdateProfile', async (send) => {
      const refusal = await send();
      await client.api.signInWithPassword({ email, password: PASSWORD });
      return refusal;
    });

    expect(await codeOf(client.api.updateProfile({ displayName: 'Dana' }))).toBe('TOKEN_EXPIRED');
    expect(await client.api.me()).toMatchObject({ email, displayName: null });
  });
});

describe('with cookies', () => {
  test('the session is found when the storage was cleared, and lost when the cookies were', async () => {
    const { person, wire } = await signedInClient(postern, { mode: 'cookie' });
    const load = () => clientOn(wire, postern, { mode: 'cookie' }).loadSession();

    wire.items.clear();
    expect(await load()).toMatchObject({ userId: person.id });
    wire.cookies.clear();
    expect(await load()).toBeNull();
  });

  test('a lost answer signs nobody out when the storage was cleared either', async () => {
    const { person, wire } = await signedInClient(postern, { mode: 'cookie' });
    const load = () => clientOn(wire, postern, { mode: 'cookie' }).loadSession();
    const cookies = [...wire.cookies];
    wire.items.clear();

    wire.intercept('RefreshSession', async (send) => {
      await send();
      for (const cookie of cookies) wire.cookies.set(...cookie);
      return offline();
    });
    for (const _ of [1, 2]) wire.intercept('RefreshSession', offline);

    expect(await codeOf(load())).toBe('NETWORK_ERROR');
    expect(await load()).toMatchObject({ userId: person.id });
  });

  test("a tab stops sending a refused token, however other tabs' refreshes fall", async () => {
    const service = 'https://orders.example';
    const options = { mode: 'cookie', trustedOrigins: [service] };
    const { wire, client } = await signedInClient(postern, options);
    const otherTab = clientOn(wire, postern, options);
    await otherTab.loadSession();
    const outdated = `Bearer ${await client.getAccessToken()}`;

    for (const _ of [1, 2, 3]) {
      wire.intercept(undefined, async (_send, { headers }) => {
        await otherTab.refresh();
        return new Response(null, {
          status: headers.get('authorization') === outdated ? 401 : 204,
        });
      });
    }

    expect((await client.fetch(service)).status).toBe(204);
  });

  describe('when the session changes while a tab gets its token', () => {
    const options = { mode: 'cookie' };

    /** A new tab holds no token, so it refreshes before its first request to a service. */
    async function tokenSentAfter(wire, change) {
      const sent = [];
      const service = await listen(({ headers }, response) => {
        sent.push(headers.authorization ?? null);
        response.writeHead(401).end();
      });
      onTestFinished(service.stop);

      const tab = clientOn(wire, postern, { ...options, trustedOrigins: [service.origin] });
      await tab.loadSession();
      await change(clientOn({ ...wire, storage: newWire().storage }, postern, options));

      expect((await tab.fetch(service.origin, { method: 'POST' })).status).toBe(401);
      return sent;
    }

    test("the request does not carry another person's", async () => {
      const { wire } = await signedInClient(postern, options);
      const { email } = await newPerson(postern);
      const signIn = ({ api }) => api.signInWithPassword({ email, password: PASSWORD });

      expect(await tokenSentAfter(wire, signIn)).toEqual([null]);
    });

    test("a change does not carry another organization's", async () => {
      const { wire, client } = await signedInClient(postern, options);
      const enter = async ({ api }) => {
        const { organization } = await api.createOrganization({ name: 'Acme' });
        await api.switchOrganization({ organizationId: organization.id });
      };
      await enter(client);

      expect(await tokenSentAfter(wire, enter)).toEqual([null]);
    });
  });

  test('a sign-out that cannot reach Postern fails, and does not pretend', async () => {
    const { wire, client } = await signedInClient(postern, { mode: 'cookie' });
    for (const _ of [1, 2, 3]) wire.intercept('RevokeRefreshToken', offline);

    expect(await codeOf(client.signOut())).toBe('NETWORK_ERROR');
    expect(client.session).not.toBeNull();
  });
});

test('a sign-out during a refresh wins', async () => {
  const { wire, client } = await signedInClient(postern);
  let leaving;
  wire.intercept('RefreshSession', (send) => {
    leaving = client.signOut();
    return send();
  });

  await client.refresh();
  await leaving;

  expect([client.session, wire.items.size]).toEqual([null, 0]);
});

test('a storage that holds nonsense reads as signed out', async () => {
  const { wire } = await signedInClient(postern);
  for (const key of wire.items.keys()) wire.items.set(key, '{"session":');

  expect(await clientOn(wire, postern).loadSession()).toBeNull();
});
