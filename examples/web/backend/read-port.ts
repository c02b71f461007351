import { once } from 'node:events';
import { createServer } from 'node:net';

/** Reads the option `option` of the npm script `script`, and checks that its port is free. */
export async function readPort(script: string, option: string, text: string): Promise<number> {
  const port = Number(text);
  if (!Number.isInteger(port) || port < 1 || port > 65_535) {
    throw new Error(`--${option} must be a number from 1 to 65535.`);
  }

  const probe = createServer().listen(port, '127.0.0.1');
  await once(probe, 'listening').catch(() => {
    throw new Error(`Port ${port} is not free. Choose another: npm run ${script} -- --${option} N`);
  });
  await once(probe.close(), 'close');
  return port;
}
