// `npm run example:mcp`: a temporary Postern, the MCP server and an agent, until Ctrl-C.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import { startPostern } from '@postern/testing';
import { z } from 'zod';
import { connectAgent } from './agent.ts';
import { createNotesApi } from './server.ts';

const interruption = new AbortController();
const { signal } = interruption;
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => interruption.abort());

async function listen(running: AsyncDisposableStack): Promise<{ server: Server; origin: string }> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  running.defer(() => server.close().closeAllConnections());

  const { port } = z.object({ port: z.number() }).parse(server.address());
  return { server, origin: `http://127.0.0.1:${port}` };
}

async function runAgent(running: AsyncDisposableStack, serverUrl: string, issuer: string) {
  const { server, origin } = await listen(running);
  server.on('request', (request, response) => {
    const url = new URL(request.url ?? '/', origin);
    if (url.pathname === '/callback') server.emit('callback', url);
    response.end('You can go back to the terminal.');
  });

  async function askPerson(url: URL): Promise<URL> {
    console.log(
      `\nThe agent has no access to "${url.searchParams.get('scope')}". Open:\n\n${url}\n`,
    );
    const [callback] = await once(server, 'callback', { signal });
    return callback;
  }

  const agent = await connectAgent({ serverUrl, redirectUrl: `${origin}/callback`, askPerson });
  running.defer(() => agent.client.close());

  console.log('list_notes:', await agent.callTool('list_notes'));
  console.log('add_note:', await agent.callTool('add_note', { text: 'Buy milk' }));
  console.log('list_notes:', await agent.callTool('list_notes'));

  console.log(`\nThe agent now reads your notes every second. Revoke it at ${issuer}/account`);
  while (true) {
    await sleep(1000, undefined, { signal });
    await agent.callTool('list_notes');
  }
}

async function run(): Promise<void> {
  await using running = new AsyncDisposableStack();
  console.log('Starting Postern and the MCP server...');

  const postern = await startPostern({ signal });
  running.defer(postern.stop);

  const { server, origin } = await listen(running);
  const resource = `${origin}/mcp`;
  await postern.run(
    ...['resources', 'create', resource, '--name', 'Notes', '--mcp'],
    ...['--scope', 'notes.read=Read your notes', '--scope', 'notes.write=Add notes'],
  );

  const { serviceKey } = postern;
  const { api, fetch } = createNotesApi({ issuer: postern.url, resource, serviceKey });
  running.defer(api.close);
  await api.sync();
  server.on('request', getRequestListener(fetch, { overrideGlobalObjects: false }));

  console.log(`
  MCP server  ${resource}
  Inbox       ${postern.url}/inbox

Give the first URL to any MCP client, or follow the agent below. Create an account when you are
asked to sign in. Its mail arrives in the inbox. Ctrl-C stops it all.`);

  await runAgent(running, resource, postern.url).catch((error: unknown) => {
    if (!signal.aborted) console.log(`The agent has stopped, and the server goes on. ${error}`);
  });
  if (!signal.aborted) await once(signal, 'abort');
}

try {
  await run();
} catch (error) {
  if (!signal.aborted) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
