import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { listen } from '../oauth/listen.js';

const PROGRAM = '/usr/sbin/apache2';
const MODULES = 'mpm_event authn_core authz_core authz_user auth_openidc proxy proxy_http';
const NOBODY = 65534;

/** The site behind Apache. Every page is a list of the headers that reached it. */
function showHeaders(request, response) {
  response.writeHead(200, { 'content-type': 'text/plain', 'cache-control': 'no-store' });
  response.end(JSON.stringify(request.headers));
}

function configuration(folder, upstream, sites) {
  const load = (name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`;
  const virtualHost = ({ origin, directives }) => `
    Listen ${new URL(origin).host}
    <VirtualHost ${new URL(origin).host}>
      ServerName ${origin}
      ${directives}
      ProxyPass / ${upstream}/ disablereuse=On
    </VirtualHost>`;

  // Started by root, Apache serves as the user that is named here. Otherwise it ignores that.
  return `
    ${MODULES.split(' ').map(load).join('\n')}
    ServerRoot ${folder}
    ServerName localhost
    DefaultRuntimeDir ${folder}
    PidFile apache.pid
    ErrorLog error.log
    User #${NOBODY}
    Group #${NOBODY}
    StartServers 1
    ${sites.map(virtualHost).join('\n')}`;
}

/**
 * Debian's Apache with mod_auth_openidc, run from a temporary folder. Each of `sites` has an
 * `origin` on a free loopback port, and the `directives` of its virtual host.
 */
export async function startApache(sites) {
  const folder = await mkdtemp(join(tmpdir(), 'postern-apache-'));
  const upstream = await listen(showHeaders);
  const file = join(folder, 'apache.conf');
  await writeFile(file, configuration(folder, upstream.origin, sites));

  // As it stops, Apache signals its whole process group, so it gets one of its own.
  const options = { env: {}, detached: true, stdio: ['ignore', 'ignore', 'inherit'] };
  const apache = spawn(PROGRAM, ['-f', file, '-D', 'FOREGROUND'], options);
  const ended = once(apache, 'exit');
  const kill = () => apache.kill();
  process.once('exit', kill);

  const readLog = () => readFile(join(folder, 'error.log'), 'utf8').catch(() => '');
  const isReady = async () => (await readLog()).includes('resuming normal operations');
  const hasStarted = async () => apache.exitCode !== null || (await isReady());
  await Promise.race([ended, vi.waitUntil(hasStarted, { timeout: 60_000 })]);
  if (!(await isReady())) throw new Error(`Apache did not start.\n${await readLog()}`);

  return {
    readLog,

    async stop() {
      process.off('exit', kill);
      kill();
      await ended;
      await upstream.stop();
      await rm(folder, { recursive: true });
    },
  };
}
