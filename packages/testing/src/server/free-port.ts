import { once } from 'node:events';
import { createServer } from 'node:net';

/** Returns `wanted` if it is free, or any free port. A taken one would have another server answer. */
export async function freePort(wanted = 0): Promise<number> {
  const probe = createServer().listen(wanted, '127.0.0.1');
  await once(probe, 'listening').catch((cause: unknown) => {
    throw new Error(`Port ${wanted} is taken. Stop what uses it, or choose another.`, { cause });
  });

  const address = probe.address();
  await once(probe.close(), 'close');
  return typeof address === 'object' && address ? address.port : wanted;
}
