import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { operationsOf } from './harness/api.js';
import { treeOf } from './harness/install-release.js';
import { newInstallation } from './harness/installation.js';
import { addTotp, messageTo, newEmail, newOwner, newPerson, PASSWORD } from './harness/people.js';
import { withDatabase } from './harness/rows.js';
import { loadPackage, today } from './harness/tree.js';
import { releases } from './releases.js';

const NOT_VALID = ['GRAPHQL_PARSE_FAILED', 'GRAPHQL_VALIDATION_FAILED'];

describe.each(releases)("the packages of $version, with today's server", (release) => {
  const tree = treeOf(release);
  const { createClient, PosternError } = loadPackage(tree, '@postern/client');
  const verify = loadPackage(tree, '@postern/verify');
  let postern;
  let serviceKey;

  beforeAll(async () => {
    postern = await newInstallation(release, today);
    await postern.serve();
    serviceKey = await postern.run(['service-keys', 'create', 'orders']);
  });
  afterAll(() => postern?.remove());

  function newClient(options) {
    const client = createClient({ url: `${postern.url}/graphql`, ...options });
    onTestFinished(client.close);
    return client;
  }

  async function signedInClient({ email }, options) {
    const client = newClient(options);
    await client.api.signInWithPassword({ email, password: PASSWORD });
    return client;
  }

  function newVerifier() {
    const verifier = verify.createVerifier({
      issuer: postern.url,
      audience: 'postern',
      serviceKey,
      // A busy machine can pass the verifier's limit of three seconds for a request.
      fetch: (url, init) => fetch(url, { ...init, signal: null }),
    });
    onTestFinished(verifier.close);
    return verifier;
  }

  /** Sent with no variables, a document is measured and validated, and fails on what it lacks. */
  async function problemWith(document) {
    const { error } = await postern.api.query(document);
    const isOverLimit = error?.fields?.some(({ field }) => field === 'query');
    return NOT_VALID.includes(error?.code) || isOverLimit ? error.message : undefined;
  }

  test('each generated operation is valid and within the limits', async () => {
    const operations = Object.entries(operationsOf(tree));
    expect(operations.length).toBeGreaterThan(100);

    for (const [name, { document }] of operations) {
      expect.soft(await problemWith(document), name).toBeUndefined();
    }
  });

  test('an operation that is not valid, or is over a limit, would be noticed', async () => {
    expect(await problemWith('{ me { shoeSize } }')).toMatch(/shoeSize/);
    expect(await problemWith(`{ ${'csrfToken '.repeat(3000)} }`)).toMatch(/limit/);
  });

  test('the client signs up, signs in, refreshes and signs out', async () => {
    const client = newClient();
    const email = newEmail();
    await client.api.signUp({ email, password: PASSWORD });
    await client.api.verifyEmail({ token: (await messageTo(postern, email, /Verify/)).token });
    await client.api.signInWithPassword({ email, password: PASSWORD });
    const { id } = client.session;
    const first = await client.getAccessToken();

    expect(await client.refresh()).toMatchObject({ id });
    const second = await client.getAccessToken();
    expect(second).not.toBe(first);
    expect(await client.api.me()).toMatchObject({ email });

    await client.signOut();
    expect(client.session).toBeNull();
    await expect(postern.api.as(second).me()).rejects.toMatchObject({ code: 'UNAUTHENTICATED' });
  });

  test('the client reads a refusal, and passes a second factor', async () => {
    const person = await newPerson(postern);
    const { nextCode } = await addTotp(person);
    const { api } = newClient();
    const { email } = person;

    const error = await api.signInWithPassword({ email, password: 'not it' }).catch((one) => one);
    expect(error).toBeInstanceOf(PosternError);
    expect(error).toMatchObject({ code: 'INVALID_CREDENTIALS', requestId: expect.any(String) });

    const { mfaToken } = await api.signInWithPassword({ email, password: PASSWORD });
    await api.verifyMfa({ mfaToken, code: nextCode() });
    expect(await api.currentSession()).toMatchObject({ mfa: true });
  });

  test('the client steps up when asked to, and sends the operation again', async () => {
    const person = await newPerson(postern);
    const asked = [];
    const client = await signedInClient(person, {
      async onStepUp({ methods }) {
        asked.push(methods);
        await client.api.stepUp({ password: PASSWORD });
        return true;
      },
    });
    await withDatabase(postern, (database) =>
      database.query(`update sessions set auth_time = auth_time - interval '1 day' where id = $1`, [
        client.session.id,
      ]),
    );

    expect((await client.api.exportMyData()).data.account.email).toBe(person.email);
    expect(asked).toEqual([expect.arrayContaining(['PASSWORD'])]);
  });

  test("the verifier accepts a member's token and an API key's, and no altered one", async () => {
    const { id, api, accessToken, organizationId } = await newOwner(postern);
    const { secret } = await api.createApiKey({
      organizationId,
      name: 'Key',
      scopes: ['org.read'],
    });
    const keyToken = (await postern.api.exchangeApiKey({ secret })).accessToken;
    const verifier = newVerifier();

    const claims = await verifier.verify(accessToken);
    expect(claims).toMatchObject({ sub: id, org: organizationId, roles: ['owner'] });
    expect(verify.hasScope(claims, 'org.delete')).toBe(true);
    expect([claims, await verifier.verify(keyToken)].map(verify.isApiKey)).toEqual([false, true]);

    const altered = accessToken.replace(/[^.]+$/, keyToken.split('.')[2]);
    await expect(verifier.verify(altered)).rejects.toMatchObject({ code: 'UNAUTHENTICATED' });
  });

  test('the verifier learns from the feed of a stale token and of an ended session', async () => {
    const owner = await newOwner(postern);
    const { organizationId, refreshToken } = owner;
    const verifier = newVerifier();
    const verdict = async (token) => {
      await verifier.sync();
      return verifier.verify(token).then(
        () => 'accepted',
        (error) => error.code,
      );
    };
    expect(await verdict(owner.accessToken)).toBe('accepted');

    await owner.api.deleteOrganization({ organizationId });
    expect(await verdict(owner.accessToken)).toBe('TOKEN_EXPIRED');

    const { accessToken } = await postern.api.refreshSession({ refreshToken });
    expect(await verdict(accessToken)).toBe('accepted');

    await postern.api.as(accessToken).signOut();
    expect(await verdict(accessToken)).toBe('UNAUTHENTICATED');
  });
});
