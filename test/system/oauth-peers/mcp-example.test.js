import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newVisitor } from '../../kit/areas/provider/authorize.js';
import { connectedAppsOf, REVOKE_APP } from '../../kit/areas/provider/connected-apps.js';
import { createClient } from '../../kit/client.js';
import { newPerson } from '../../kit/people.js';
import {
  compileCache,
  launch,
  processesMentioning,
  root,
  temporaryFolder,
} from '../../kit/programs/processes.js';

/** As much of a test's server as the kit needs, for one that runs in another process. */
function reach(url) {
  async function tokenFor(to) {
    const inbox = await fetch(`${url}/inbox.json?${new URLSearchParams({ to })}`);
    return (await inbox.json()).messages[0]?.link.match(/token=([^&]+)/)[1];
  }

  async function take(to) {
    await expect.poll(() => tokenFor(to), { timeout: 60_000 }).toBeDefined();
    return { token: await tokenFor(to) };
  }

  const runtime = { config: { publicUrl: url, baseUrl: url } };
  return { url, runtime, api: createClient(url), mail: { take } };
}

test('`npm run example:mcp` does what its README says, and Ctrl-C leaves nothing', async () => {
  const folder = temporaryFolder();
  const parameters = ['--conditions=postern-source', 'examples/mcp/start.ts'];
  const env = { TMPDIR: folder, ...compileCache };
  const example = launch(process.execPath, parameters, { cwd: root, env });

  const postern = reach((await example.waitFor(/Inbox +(\S+)\/inbox/))[1]);
  const person = await newPerson(postern);
  const browser = await newVisitor(postern).signIn(person);

  for (const question of [/notes\.read.*Open:\s+(\S+)\n/, /notes\.write.*Open:\s+(\S+)\n/]) {
    const { token } = await browser.open((await example.waitFor(question))[1]);
    await fetch(await browser.approve(token));
  }
  await example.waitFor(/list_notes: Buy milk\s+The agent now reads/);

  const [connected] = await connectedAppsOf(person);
  await person.get(REVOKE_APP, { input: { connectedAppId: connected.id } });
  await example.waitFor(/every second.*The agent has no access/s);

  example.signalGroup('SIGINT');
  expect((await example.ended).status).toBe(0);
  expect(readdirSync(folder).filter((name) => name.startsWith('postern'))).toEqual([]);
  expect(processesMentioning(folder)).toEqual([]);
});
