// `npm run example`: Postern, the notes subgraph, the gateway and Vite, until Ctrl-C.
import { parseArgs } from 'node:util';
import { createServer } from 'vite';
import { APPLICATION_NAME, policyFor } from './backend/policy.ts';
import { readPort } from './backend/read-port.ts';
import { servePostern } from './backend/serve-postern.ts';
import { startSupergraph } from './backend/supergraph.ts';
import { type Interruption, runExample } from './run-example.ts';

async function run({ signal, interrupted, interrupt }: Interruption): Promise<void> {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: '5173' },
      'postern-port': { type: 'string', default: '4100' },
    },
  });
  const port = await readPort('example', 'port', values.port);
  const posternPort = await readPort('example', 'postern-port', values['postern-port']);
  // Passkeys need a host name, so this is not 127.0.0.1.
  const origin = `http://localhost:${port}`;

  await using running = new AsyncDisposableStack();
  console.log('Starting Postern, the notes subgraph, the gateway and the app...');

  const postern = await servePostern(posternPort);
  running.defer(postern.stop);

  const policy = JSON.stringify(policyFor(origin));
  await postern.run(
    'applications',
    'update',
    'default',
    '--name',
    APPLICATION_NAME,
    '--policy',
    policy,
  );
  const serviceKey = await postern.run(
    'service-keys',
    'create',
    `notes ${new Date().toISOString()}`,
  );

  const supergraph = await startSupergraph(postern.url, serviceKey);
  running.defer(supergraph.stop);

  process.env.GATEWAY_ORIGIN = new URL(supergraph.url).origin;
  process.env.VITE_INBOX_URL = `${postern.url}/inbox`;
  const vite = await createServer({
    root: import.meta.dirname,
    clearScreen: false,
    server: { host: '127.0.0.1', port, strictPort: true },
  });
  running.defer(() => vite.close());
  // Remove Vite's SIGTERM listener, which would exit before the other servers have stopped.
  process.removeAllListeners('SIGTERM').on('SIGTERM', interrupt);
  await vite.listen();

  console.log(`
The example is ready.

  App      ${origin}
  Inbox    ${postern.url}/inbox
  Postern  ${postern.url}/graphql

Open the app and create an account. Mail and text messages arrive in the inbox. Ctrl-C stops it all.
`);
  postern.log.pipe(process.stdout, { end: false });

  await Promise.race([interrupted, postern.ended]);
  if (!signal.aborted) throw new Error('Postern has stopped.');
}

await runExample(run);
