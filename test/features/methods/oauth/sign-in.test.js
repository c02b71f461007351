import { randomInt, randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  addProvider,
  exchange,
  providerSettings,
  visitProvider,
  vouchedFor,
} from '../../../kit/areas/oauth.js';
import { startGitHubServer } from '../../../kit/peers/oauth/github-server.js';
import { startOpenIdServer, workTenant } from '../../../kit/peers/oauth/openid-server.js';
import {
  ME,
  newEmail,
  newPerson,
  PASSWORD,
  SIGN_IN,
  SIGN_UP,
  sessionOf,
  signIn,
  VERIFY_EMAIL,
} from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';

const postern = usePostern(providerSettings);
const peers = {};

beforeAll(async () => {
  for (const kind of ['GOOGLE', 'GITHUB', 'MICROSOFT', 'APPLE', 'OIDC']) {
    peers[kind] = await (kind === 'GITHUB' ? startGitHubServer() : startOpenIdServer(kind));
    await addProvider(postern, peers[kind]);
  }
});
afterAll(() => Promise.all(Object.values(peers).map((peer) => peer.stop())));

/** A new person at each provider, which says in its own way whether it vouches for the address. */
const people = {
  GOOGLE: (email, vouched) =>
    vouchedFor(email, { hd: vouched ? 'example.com' : undefined, name: 'Dana Doe' }),
  GITHUB: (email, verified) => ({
    user: { id: randomInt(2 ** 40), login: 'dana', name: 'Dana Doe' },
    emails: email ? [{ email, primary: true, verified }] : [],
  }),
  MICROSOFT: (email, xms_edov) =>
    vouchedFor(email, { tid: workTenant, oid: randomUUID(), xms_edov, name: 'Dana Doe' }),
  APPLE: (email, vouched) => ({
    ...vouchedFor(email, { email_verified: String(vouched) }),
    user: { name: { firstName: 'Dana', lastName: 'Doe' } },
  }),
  OIDC: (email, email_verified) => vouchedFor(email, { email_verified, name: 'Dana Doe' }),
};

const passwordError = async (email) =>
  (await postern.api.send(SIGN_IN, { input: { email, password: PASSWORD } })).code;

function through(kind) {
  const visit = (person, input) => visitProvider(postern.api, peers[kind], person, input);
  const result = async (person, input) => exchange(postern.api, await visit(person, input));
  const session = async (person, input) => sessionOf(postern.api, await result(person, input));

  return { visit, result, session, newVisitor: people[kind] };
}

async function openVerificationLink(email) {
  const { token } = await postern.mail.take(email, /Verify/);
  await postern.api.get(VERIFY_EMAIL, { input: { token } });
}

describe.each(Object.keys(people))('%s', (kind) => {
  const { visit, result, session, newVisitor } = through(kind);

  test('makes a verified account at the first sign-in, and finds it at the next', async () => {
    const email = newEmail();
    const person = newVisitor(email.toUpperCase(), true);
    const first = await session(person);

    expect(await first.get(ME)).toMatchObject({
      email,
      emailVerified: true,
      displayName: 'Dana Doe',
    });
    expect(first.claims).toMatchObject({ amr: ['fed'], mfa: false });
    expect((await session(person)).id).toBe(first.id);
    expect(await first.get('{ identities { provider email } }')).toEqual([
      { provider: kind.toLowerCase(), email },
    ]);
  });

  test('joins the account of an address that it vouches for, and tells the owner', async () => {
    const owner = await newPerson(postern);

    expect((await session(newVisitor(owner.email, true))).id).toBe(owner.id);
    await postern.mail.take(owner.email, /new way to sign in/);
    expect((await signIn(postern.api, owner.email)).id).toBe(owner.id);
  });

  test('never joins by an address that it does not vouch for', async () => {
    const owner = await newPerson(postern);

    expect(await result(newVisitor(owner.email, false))).toEqual({
      __typename: 'EmailVerificationRequired',
    });
    expect(await owner.get('{ identities { id } }')).toEqual([]);
    await postern.mail.take(owner.email, /already have an account/);
  });

  test('makes a new person verify an address that it does not vouch for', async () => {
    const email = newEmail();
    const person = newVisitor(email, false);

    expect(await result(person)).toEqual({ __typename: 'EmailVerificationRequired' });
    expect(await result(person)).toEqual({ __typename: 'EmailVerificationRequired' });
    await openVerificationLink(email);
    expect((await session(person)).email).toBe(email);
  });

  test('reports a person without an address', async () => {
    expect(await visit(newVisitor(undefined, true))).toMatchObject({
      error: 'FORBIDDEN',
      reason: 'EMAIL_MISSING',
    });
  });

  test.each([
    [
      kind === 'APPLE' ? 'user_cancelled_authorize' : 'access_denied',
      'FORBIDDEN',
      'PROVIDER_DENIED',
    ],
    ['temporarily_unavailable', 'UNAVAILABLE', 'PROVIDER_UNAVAILABLE'],
    ['invalid_scope', 'INVALID_TOKEN', 'PROVIDER_ANSWER_INVALID'],
  ])('takes %s back to the frontend, with its state', async (answer, error, reason) => {
    const { codeVerifier: _, ...query } = await visit({ error: answer }, { state: 'a b&c' });

    expect(query).toEqual({ error, reason, state: 'a b&c' });
  });

  test('reports a client that the provider refuses, and logs why without the secret', async () => {
    const { settings } = peers[kind];
    const slug = `stale-${kind.toLowerCase()}`;
    const stale = kind === 'APPLE' ? { keyId: 'REVOKED' } : { secret: randomUUID() };
    await addProvider(postern, { settings: { ...settings, ...stale } }, { slug });
    const before = postern.logLines.length;

    const query = await visit(newVisitor(newEmail(), true), { provider: slug });

    expect(query.reason).toBe('PROVIDER_ANSWER_INVALID');
    const log = () => postern.logLines.slice(before).join('');
    await expect
      .poll(log, { timeout: 30_000 })
      .toMatch(/invalid_client|incorrect_client_credentials/);
    expect(log()).not.toContain(stale.secret ?? 'PRIVATE KEY');
  });
});

describe('an account', () => {
  const { visit, result, session, newVisitor } = through('OIDC');

  test('follows the subject when the address changes at the provider', async () => {
    const other = await newPerson(postern);
    const person = newVisitor(newEmail(), true);
    const first = await session(person);

    const later = await session({ claims: { ...person.claims, email: other.email } });
    expect(later).toMatchObject({ id: first.id, email: first.email });
  });

  test('is not reached by the same subject at another provider', async () => {
    const person = newVisitor(newEmail(), true);
    const first = await session(person);

    const namesake = vouchedFor(newEmail(), { sub: person.claims.sub });
    expect((await through('GOOGLE').session(namesake)).id).not.toBe(first.id);
  });

  test.each(['\u212a', 'k\u200b'])('is not reached by a look-alike address: %j', async (k) => {
    const rest = newEmail();
    const owner = await newPerson(postern, { email: `k${rest}` });

    expect(await result(newVisitor(k + rest, true))).toEqual({
      __typename: 'EmailVerificationRequired',
    });
    expect(await owner.get('{ identities { id } }')).toEqual([]);
  });

  test('has its owner warned by each link that would let an identity in, and by no other', async () => {
    const [signedUp, unknown] = [newEmail(), newEmail()];
    const nextLink = async (email) => (await postern.mail.take(email, /Verify/)).text;

    await postern.api.get(SIGN_UP, { input: { email: signedUp, password: PASSWORD } });
    expect(await nextLink(signedUp)).not.toContain('outside account');

    for (const email of [signedUp, unknown]) {
      await result(newVisitor(email, false));
      expect(await nextLink(email)).toContain('outside account (oidc)');
    }
  });

  test('is made once when many tabs bring the same person', async () => {
    const person = newVisitor(newEmail(), true);
    const sessions = await Promise.all(Array.from({ length: 8 }, () => session(person)));

    expect(new Set(sessions.map(({ id }) => id)).size).toBe(1);
    const types = (await postern.events(sessions[0].id)).map(({ type }) => type);
    expect(types.filter((type) => type === 'identity.linked')).toHaveLength(1);
  });

  test('that is disabled gets neither a session nor a new identity', async () => {
    const person = newVisitor(newEmail(), true);
    const { id, email } = await session(person);
    await postern.sql(`update users set status = 'DISABLED' where id = $1`, [id]);

    await expect(result(person)).rejects.toThrow('ACCOUNT_DISABLED');
    expect((await visit(newVisitor(email, true))).reason).toBe('ACCOUNT_DISABLED');
  });

  test("loses a stranger's identity when its owner comes", async () => {
    const email = newEmail();
    const stranger = newVisitor(email, false);
    await result(stranger);
    await session(newVisitor(email, true));
    await openVerificationLink(email);

    expect(await result(stranger)).toEqual({ __typename: 'EmailVerificationRequired' });
  });

  test("loses a stranger's password when its owner verifies an identity", async () => {
    const email = newEmail();
    await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
    // Two mails in the queue may arrive in either order.
    await postern.mail.take(email, /Verify/);
    const owner = newVisitor(email, false);
    await result(owner);
    await openVerificationLink(email);

    expect((await session(owner)).email).toBe(email);
    expect(await passwordError(email)).toBe('INVALID_CREDENTIALS');
  });

  describe('where verification is off', () => {
    beforeAll(() => postern.setPolicy({ requireVerifiedEmail: false }));
    afterAll(() => postern.setPolicy({ requireVerifiedEmail: true }));

    test("loses a stranger's password and session when its owner comes", async () => {
      const email = newEmail();
      const signedUp = await postern.api.get(SIGN_UP, { input: { email, password: PASSWORD } });
      await session(newVisitor(email, true));

      expect((await sessionOf(postern.api, signedUp).send(ME)).code).toBe('UNAUTHENTICATED');
      expect(await passwordError(email)).toBe('INVALID_CREDENTIALS');
    });

    test('opens unverified for a new address, and never for a taken one', async () => {
      const first = await session(newVisitor(newEmail(), false));

      expect(first.claims.email_verified).toBe(false);
      expect(await visit(newVisitor(first.email, false))).toMatchObject({
        error: 'CONFLICT',
        reason: 'EMAIL_TAKEN',
      });
    });
  });
});
