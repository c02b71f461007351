import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { newApplication, newSiblingApplication } from '../../../kit/areas/applications.js';
import {
  exchange,
  FRONTEND,
  providerInput,
  providerSettings,
  REMOVE_PROVIDER,
  SET_PROVIDER,
  visitProvider,
  vouchedFor,
} from '../../../kit/areas/oauth.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { startOpenIdServer } from '../../../kit/peers/oauth/openid-server.js';
import { newEmail } from '../../../kit/people.js';
import { usePostern } from '../../../kit/postern.js';
import { temporaryFolder } from '../../../kit/programs/processes.js';
import { runCommand } from '../../../kit/programs/run-command.js';

const postern = usePostern(providerSettings);
const BUTTONS = '{ signInOptions { providers { slug kind name } } }';
const policy = { redirectUrls: [FRONTEND] };
let admin, oidc, other, apple;

beforeAll(async () => {
  [oidc, other, apple] = await Promise.all(['OIDC', 'OIDC', 'APPLE'].map(startOpenIdServer));
  admin = await newSuperadmin(postern);
});
afterAll(() => Promise.all([oidc, other, apple].map((peer) => peer.stop())));

/** A new application, with the means to set its providers. */
async function setUp(create = newApplication) {
  const { id: applicationId, api } = await create(postern, { policy });
  const set = (input) => admin.send(SET_PROVIDER, { input: { applicationId, ...input } });
  const enter = async (person) =>
    (await exchange(api, await visitProvider(api, oidc, person))).user;

  return { applicationId, api, set, enter };
}

describe('a provider', () => {
  test('of a known kind needs only its client, and shows on the login page', async () => {
    const { api, set } = await setUp();
    const { data } = await set({ slug: 'github', clientId: 'id', clientSecret: 'secret' });

    expect(data.setOAuthProvider.provider).toMatchObject({
      kind: 'GITHUB',
      issuer: 'https://github.com/login/oauth',
      callbackUrl: `${postern.url}/oauth/github/callback`,
    });
    expect((await api.get(BUTTONS)).providers).toEqual([
      { slug: 'github', kind: 'GITHUB', name: 'GitHub' },
    ]);
  });

  test('keeps its secret encrypted, through changes, and from another issuer', async () => {
    const { set, enter } = await setUp();
    await set({
      ...providerInput(oidc),
      issuer: `${oidc.origin}/.well-known/openid-configuration`,
    });
    await set({ slug: 'oidc', name: 'Staff' });

    expect((await set({ slug: 'oidc', issuer: other.origin })).error.fields).toMatchObject([
      { field: 'clientSecret' },
    ]);
    expect(await enter(vouchedFor(newEmail()))).toHaveProperty('id');
    const stored = await postern.sql(
      'select p::text from oauth_providers p union all select e::text from events e',
    );
    expect(JSON.stringify(stored)).not.toContain(oidc.settings.secret);
  });

  test('can be turned off, removed and added again, and its users keep their accounts', async () => {
    const { applicationId, api, set, enter } = await setUp();
    const person = vouchedFor(newEmail());
    await set(providerInput(oidc));
    const { id } = await enter(person);

    await set({ slug: 'oidc', enabled: false });
    expect((await api.get(BUTTONS)).providers).toEqual([]);
    await expect(enter(person)).rejects.toThrow('NOT_FOUND');

    await admin.get(REMOVE_PROVIDER, { input: { applicationId, slug: 'oidc' } });
    expect(
      await admin.get(`{ oauthProviders(applicationId: "${applicationId}") { slug } }`),
    ).toEqual([]);

    await set(providerInput(oidc));
    expect((await enter({ claims: { ...person.claims, email: newEmail() } })).id).toBe(id);
  });

  test.each([
    ['slug', /reserved/, () => ({ slug: 'sso' })],
    ['slug', /lower-case/, () => ({ slug: '../x' })],
    ['issuer', /required/, () => ({ issuer: null })],
    [
      'issuer',
      /POSTERN_ALLOWED_PRIVATE_HOSTS/,
      () => ({ issuer: oidc.origin.replace('127.0.0.1', 'localhost') }),
    ],
    [
      'issuer',
      /not a public|public address|private/i,
      () => ({ issuer: oidc.origin.replace('http://127.0.0.1', 'https://localhost') }),
    ],
    ['issuer', /another issuer/, () => ({ issuer: `${oidc.origin}/realm` })],
    ['teamId', /Does not apply/, () => ({ teamId: 'TEAM' })],
    [
      'privateKeyPem',
      /\.p8/,
      () => ({ ...providerInput(apple), clientSecret: null, privateKeyPem: 'no key' }),
    ],
  ])('is refused for its %s: %s', async (field, message, change) => {
    const { error } = await admin.send(SET_PROVIDER, {
      input: { ...providerInput(oidc), ...change() },
    });

    expect(error.fields).toEqual([{ field, message: expect.stringMatching(message) }]);
  });
});

describe('applications', () => {
  test('share a person within a directory, and nothing across two', async () => {
    const [one, sibling, apart] = [
      await setUp(newSiblingApplication),
      await setUp(newSiblingApplication),
      await setUp(),
    ];
    const person = vouchedFor(newEmail());

    await one.set(providerInput(oidc));
    await expect(sibling.enter(person)).rejects.toThrow('NOT_FOUND');
    for (const { set } of [sibling, apart]) await set(providerInput(oidc));

    const { id } = await one.enter(person);
    expect((await sibling.enter(person)).id).toBe(id);
    expect((await apart.enter(person)).id).not.toBe(id);

    for (const { api } of [sibling, apart]) {
      await expect(exchange(api, await visitProvider(one.api, oidc, person))).rejects.toThrow(
        'INVALID_TOKEN',
      );
    }
  });
});

test('postern providers sets, lists and removes a provider', async () => {
  const { applicationId, enter } = await setUp();
  const secret = join(temporaryFolder(), 'secret');
  const providers = (...words) =>
    runCommand(postern, ['providers', ...words, '--application', applicationId], {
      POSTERN_PUBLIC_URL: postern.url,
    });
  writeFileSync(secret, `${oidc.settings.secret}\n`);

  const client = ['--client-id', oidc.settings.clientId, '--client-secret-file', secret];
  const added = await providers('set', 'oidc', '--issuer', oidc.origin, ...client);
  expect(added.stdout).toContain(`${postern.url}/oauth/oidc/callback`);
  expect(await enter(vouchedFor(newEmail()))).toHaveProperty('id');

  expect(await providers('set', 'google')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/clientId/),
  });
  expect(JSON.parse((await providers('remove', 'oidc', '--json')).stdout)).toEqual([]);
});
