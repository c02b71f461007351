// Both authorization-server scenarios of @modelcontextprotocol/conformance. The suite's other
// scenarios test MCP clients and MCP servers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { newVisitor } from '../../kit/areas/provider/authorize.js';
import { newResource } from '../../kit/areas/provider/clients.js';
import { freePort } from '../../kit/free-port.js';
import { useDocumentHost } from '../../kit/peers/oauth/document-host.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { temporaryFolder } from '../../kit/programs/processes.js';

const SUITE = fileURLToPath(import.meta.resolve('@modelcontextprotocol/conformance/dist/index.js'));

const host = useDocumentHost();
const postern = usePostern(() => ({ POSTERN_ALLOWED_PRIVATE_HOSTS: host.name }));

test('every check of the authorization-server scenarios succeeds', async () => {
  const resource = await newResource(postern, { allowMetadataDocuments: true, permissions: [] });
  const client = host.publish({ redirect_uris: ['http://127.0.0.1/callback'] });
  const browser = await newVisitor(postern).signIn(await newPerson(postern));
  const folder = temporaryFolder();

  const options = {
    '--url': postern.url,
    '--client-id': client.url,
    '--resource': resource.url,
    '--port': String(await freePort()),
    '--output-dir': folder,
  };
  const command = [SUITE, 'authorization', ...Object.entries(options).flat()];
  const suite = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(suite, 'close');
  onTestFinished(() => void suite.kill());

  // The suite prints a URL, and waits for a person's browser to come back.
  for await (const line of createInterface(suite.stdout)) {
    if (!line.startsWith(`${postern.url}/oauth/authorize?`)) continue;

    const { token } = await browser.open(line);
    await fetch(await browser.approve(token));
  }

  const checks = globSync('**/checks.json', { cwd: folder }).flatMap((file) =>
    JSON.parse(readFileSync(join(folder, file), 'utf8')),
  );
  const results = checks.map(({ id, status, errorMessage }) => [id, errorMessage ?? status]);
  expect(Object.fromEntries(results)).toEqual({
    'authorization-server-metadata': 'SUCCESS',
    'authorization-server-metadata-cimd': 'SUCCESS',
    'authorization-code-grant': 'SUCCESS',
  });
  expect(await ended).toEqual([0, null]);
});
