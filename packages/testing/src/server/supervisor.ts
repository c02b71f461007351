// Runs `postern serve` until standard input closes, and then removes the data. That input closes
// however the tests end, so even a killed test run leaves no server and no database behind.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rm } from 'node:fs/promises';

const [launcher = '', folder = ''] = process.argv.slice(2);

const server = spawn(process.execPath, [launcher, 'serve'], {
  cwd: folder,
  stdio: ['ignore', 'inherit', 'inherit'],
});
const stop = () => server.kill();

process.stdin.on('close', stop).resume();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);

await once(server, 'exit');
await rm(folder, { recursive: true, force: true, maxRetries: 10 });
process.exit();
