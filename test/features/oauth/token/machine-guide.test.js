import { readFile } from 'node:fs/promises';
import { createRemoteJWKSet, jwtVerify } from 'jose';
import * as oidc from 'openid-client';
import { expect, it } from 'vitest';
import { newClient } from '../../../kit/areas/provider/clients.js';
import { backChannel } from '../../../kit/areas/provider/token.js';
import { usePostern } from '../../../kit/postern.js';
import { runCommand } from '../../../kit/programs/run-command.js';

const GUIDE = new URL('../../../../docs/guides/machine-to-machine.md', import.meta.url);
const audience = 'https://reports.example.com';

const postern = usePostern();

async function run(...parameters) {
  const { status, stdout, stderr } = await runCommand(postern, parameters);
  expect(status, stderr).toBe(0);
  return stdout;
}

/** The arguments of each `postern` command in the guide's code blocks. */
async function readCommands() {
  const lines = (await readFile(GUIDE, 'utf8')).replaceAll('\\\n', '').match(/^postern .*/gm);
  const wordsOf = (line) => [...line.matchAll(/'(.*?)'|\S+/g)].map(([all, inner]) => inner ?? all);
  return lines.map((line) => wordsOf(line).slice(1));
}

it('follows the guide to a token that an API accepts, and that disabling ends for good', async () => {
  const [createResource, createClient] = await readCommands();
  await run(...createResource);
  const { clientId, clientSecret, issuer } = JSON.parse(await run(...createClient, '--json'));
  const peer = await oidc.discovery(new URL(issuer), clientId, clientSecret, undefined, {
    execute: [oidc.allowInsecureRequests],
  });
  const newToken = async () => (await oidc.clientCredentialsGrant(peer)).access_token;
  const service = backChannel(postern, await newClient(postern));
  const isActive = async (token) => (await service.introspect(token)).active;

  const token = await newToken();
  const keys = createRemoteJWKSet(new URL(`${issuer}/.well-known/jwks.json`));
  const { payload } = await jwtVerify(token, keys, { issuer, audience, typ: 'at+jwt' });
  expect(payload).toMatchObject({ scope: 'reports.read', sub: `client:${clientId}` });

  await run('clients', 'rotate-secret', clientId);
  expect([await isActive(token), await isActive(await newToken())]).toEqual([true, true]);

  await run('clients', 'disable', clientId);
  await expect(newToken()).rejects.toMatchObject({ error: 'invalid_client' });

  await run('clients', 'enable', clientId);
  expect([await isActive(token), await isActive(await newToken())]).toEqual([false, true]);
});
