import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { newApplication } from '../../../kit/areas/applications.js';
import { CALLBACK, newClient, selfRegistered } from '../../../kit/areas/provider/clients.js';
import { usePostern } from '../../../kit/postern.js';
import { temporaryFolder } from '../../../kit/programs/processes.js';
import { runCommand } from '../../../kit/programs/run-command.js';

const postern = usePostern();

/** Takes a line of words, and then any words that hold a space. */
const run = (line, ...more) => runCommand(postern, [...line.split(' '), ...more]);

async function json(line, ...more) {
  const { status, stdout, stderr } = await run(line, ...more, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

it('makes an own, confidential client from a name and a redirect URL', async () => {
  const { id: applicationId } = await newApplication(postern);
  const made = await json(
    `clients create Grafana --redirect-url ${CALLBACK} --application ${applicationId}`,
  );
  const { clientSecret, ...shown } = made;

  expect(made).toMatchObject({
    clientId: made.id,
    clientSecret: expect.stringMatching(/^pcs_/),
    issuer: postern.url,
    applicationId,
    thirdParty: false,
    authMethod: 'SECRET',
    grantTypes: ['AUTHORIZATION_CODE', 'REFRESH_TOKEN'],
  });
  expect(await json(`clients show ${made.clientId}`)).toEqual(shown);

  const listed = await json(`clients list --application ${applicationId}`);
  expect(listed.map(({ name }) => name)).toEqual(['Grafana']);
  expect(JSON.stringify([listed, shown])).not.toMatch(/hash/i);
});

it("prints what the client's settings ask for", async () => {
  const { stdout, stderr } = await run(`clients create Grafana --redirect-url ${CALLBACK}`);
  const printed = Object.fromEntries(stdout.split('\n').map((line) => line.split(/ {2,}/)));

  expect(printed).toMatchObject({
    Issuer: postern.url,
    'Client ID': expect.stringMatching(/^[\da-f-]{36}$/),
    'Client secret': expect.stringMatching(/^pcs_/),
    'Token URL': `${postern.url}/oauth/token`,
  });
  expect(stderr).toMatch(/cannot be shown again/);
});

it('sets each option, leaves alone what is not given, and undoes each', async () => {
  const file = join(temporaryFolder(), 'jwks.json');
  const jwks = { keys: [generateKeyPairSync('ed25519').publicKey.export({ format: 'jwk' })] };
  writeFileSync(file, JSON.stringify(jwks));
  const { url } = await json('resources create https://orders.example');

  const made = await json(
    `clients create Partner --third-party --require-par --redirect-url ${CALLBACK}`,
    ...['--redirect-url', `${CALLBACK}/a,b`, '--post-logout-url', CALLBACK, '--jwks-file', file],
    ...['--backchannel-logout-url', CALLBACK, '--scope', 'org.read members.read'],
    ...['--grant-type', 'authorization_code,client-credentials', '--default-resource', url],
  );
  expect(made).toMatchObject({
    thirdParty: true,
    requirePushedRequests: true,
    redirectUrls: [CALLBACK, `${CALLBACK}/a,b`],
    postLogoutRedirectUrls: [CALLBACK],
    backchannelLogoutUrl: CALLBACK,
    authMethod: 'PRIVATE_KEY_JWT',
    jwks,
    scopes: ['org.read', 'members.read'],
    grantTypes: ['AUTHORIZATION_CODE', 'CLIENT_CREDENTIALS'],
    defaultResource: url,
  });

  const update = `clients update ${made.id}`;
  expect(await json(`${update} --name Other`)).toEqual({ ...made, name: 'Other', version: 2 });
  expect(
    await json(
      `${update} --no-third-party --no-require-par --no-post-logout-url --any-scope --secret`,
      ...['--no-backchannel-logout-url', '--no-default-resource'],
    ),
  ).toMatchObject({
    thirdParty: false,
    requirePushedRequests: false,
    postLogoutRedirectUrls: [],
    backchannelLogoutUrl: null,
    scopes: null,
    defaultResource: null,
    jwks: null,
    clientSecret: expect.stringMatching(/^pcs_/),
  });
});

it('takes a grant type by its URN, and says that a machine with no list gets no scope', async () => {
  const types = 'client_credentials,urn:ietf:params:oauth:grant-type:device_code';
  const { stdout, stderr } = await run(`clients create Job --grant-type ${types}`);

  expect(stdout).toContain('/oauth/device');
  expect(stderr).toMatch(/no scope until you list some/);
});

it('rotates a secret with a chosen overlap, and ends that early', async () => {
  const { id } = await newClient(postern);

  const rotated = await json(`clients rotate-secret ${id} --overlap 2h`);
  const hours = (new Date(rotated.previousSecretExpiresAt) - Date.now()) / 3_600_000;
  expect([rotated.clientSecret.slice(0, 4), Math.round(hours)]).toEqual(['pcs_', 2]);

  await run(`clients revoke-previous-secret ${id}`);
  expect((await json(`clients show ${id}`)).previousSecretExpiresAt).toBeNull();
});

it('lists, disables, enables and deletes a client by the URL of its metadata', async () => {
  const id = 'https://agent.example/client.json';
  await newClient(postern, selfRegistered(id));
  const listed = async () => (await run('clients list --source metadata-document')).stdout;

  await run(`clients disable ${id}`);
  expect(await listed()).toMatch(/self-registered +disabled/);
  await run(`clients enable ${id}`);
  expect(await listed()).toMatch(/self-registered +active/);
  await run(`clients delete ${id}`);
  expect(await listed()).not.toContain(id);
  expect((await run(`clients delete ${id}`)).status).toBe(0);
});

it("sets up an MCP server's resource in one command, and closes it again", async () => {
  const url = 'http://localhost:3001/mcp';
  const { stdout } = await run(`resources create ${url} --mcp --scope`, 'notes.read=Read, or not');
  expect(stdout).toMatch(/Audience +http:\/\/localhost:3001\/mcp\nScopes +notes.read\n/);
  expect(stdout).toContain(`${postern.url}/.well-known/jwks.json`);
  expect((await run('resources')).stdout).toMatch(/metadata documents, registration/);

  expect(await json(`resources update ${url} --no-allow-registration`)).toMatchObject({
    personalScopes: [{ name: 'notes.read', description: 'Read, or not' }],
    allowMetadataDocuments: true,
    allowRegistration: false,
  });

  await run(`resources delete ${url}`);
  expect((await run(`resources show ${url}`)).stderr).toMatch(/No such OAuth resource/);
});

it.each([
  ['clients create Wiki', /^postern: --redirect-url: Give at least one/],
  [
    `clients create Wiki --redirect-url ${CALLBACK} --redirect-url https://*.example`,
    /^postern: --redirect-url \(number 2\): Must have no wildcard/,
  ],
  ['resources create https://a.example --scope email=Mail', /^postern: --scope: email is an/],
  [`clients create Wiki --redirect-url ${CALLBACK} --application nope`, /No such application/],
  [`clients create Wiki --redirect-url ${CALLBACK} --jwks-file missing.json`, /missing.json/],
  ['clients rotate-secret nope', /No such OAuth client/],
])('says in one line why "%s" fails', async (line, message) => {
  const { status, stdout, stderr } = await run(line);

  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(message)]);
});
