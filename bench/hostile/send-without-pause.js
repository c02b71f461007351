// Runs in a thread of its own, so that reading large answers does not delay the bystander's clock.
import { randomUUID } from 'node:crypto';
import { parentPort, workerData } from 'node:worker_threads';
import { Client } from 'undici';

const { url, requests, seconds } = workerData;
const ends = performance.now() + seconds * 1000;
const outcomes = {};
let largest = 0;

/** An answer has its errors first, so its start shows how it went. */
async function readOutcome(body) {
  let start = '';
  let bytes = 0;
  for await (const chunk of body) {
    start ||= chunk.subarray(0, 2000).toString();
    bytes += chunk.length;
  }

  largest = Math.max(largest, bytes);
  const [, code, reason] = /^{"errors".*?"code":"(\w+)"(?:,"reason":"(\w+)")?/.exec(start) ?? [];
  return reason ?? code ?? 'answered';
}

/** Each connection comes from a loopback address of its own, and so is a caller of its own. */
async function keepSending({ isKeyed, ...request }, index) {
  const client = new Client(url, { localAddress: `127.0.0.${index + 2}` });

  while (performance.now() < ends) {
    const headers = { ...request.headers, ...(isKeyed && { 'idempotency-key': randomUUID() }) };
    const outcome = await client
      .request({ ...request, headers })
      .then(({ body }) => readOutcome(body))
      .catch(() => 'cut off');
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  }
  await client.destroy();
}

await Promise.all(requests.map(keepSending));
parentPort.postMessage({ outcomes, largest });
