// `npm run example:next`: Postern and the app's development server, until Ctrl-C.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readPort } from '../web/backend/read-port.ts';
import { servePostern } from '../web/backend/serve-postern.ts';
import { type Interruption, runExample } from '../web/run-example.ts';

const FOLDER = import.meta.dirname;
const NEXT = join(FOLDER, 'node_modules', 'next', 'dist', 'bin', 'next');

async function run({ signal, interrupted }: Interruption): Promise<void> {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: '3000' },
      'postern-port': { type: 'string', default: '4200' },
    },
  });
  const port = await readPort('example:next', 'port', values.port);
  const posternPort = await readPort('example:next', 'postern-port', values['postern-port']);
  const origin = `http://localhost:${port}`;

  await using running = new AsyncDisposableStack();
  console.log('Starting Postern and the app...');

  const postern = await servePostern(posternPort, FOLDER);
  running.defer(postern.stop);
  postern.log.pipe(process.stdout, { end: false });

  const policy = { origins: [origin], redirectUrls: [`${origin}/api/postern/callback`] };
  const settings = ['--name', 'Notes', '--policy', JSON.stringify(policy)];
  await postern.run('applications', 'update', 'default', ...settings);
  const serviceKey = await postern.run(
    'service-keys',
    'create',
    `app ${new Date().toISOString()}`,
    '--renew-sessions',
  );

  const app = spawn(process.execPath, [NEXT, 'dev', '-H', 'localhost', '-p', String(port)], {
    cwd: FOLDER,
    stdio: ['ignore', 'inherit', 'inherit'],
    env: {
      ...process.env,
      NEXT_TELEMETRY_DISABLED: '1',
      APP_URL: origin,
      POSTERN_URL: postern.url,
      POSTERN_SERVICE_KEY: serviceKey,
    },
  });
  const ended = once(app, 'close');
  running.defer(async () => void (await (app.kill() && ended)));

  console.log(`\nOpen ${origin} and create an account. Mail arrives at ${postern.url}/inbox.\n`);
  await Promise.race([interrupted, postern.ended, ended]);
  if (!signal.aborted) throw new Error('Postern or the app has stopped.');
}

await runExample(run);
