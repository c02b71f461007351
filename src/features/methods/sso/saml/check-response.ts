import { once } from 'node:events';
import { extname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { PosternError, unavailable } from '../../../../platform/errors/errors.ts';
import { createFairQueue } from '../../../../platform/queues/fair-queue.ts';
import type { ProvenProfile } from '../../providers/provider.ts';
import type { Question, Verdict } from './checker-thread.ts';

const script = join(import.meta.dirname, `checker-thread${extname(import.meta.filename)}`);

const TIMEOUT_MILLISECONDS = 30_000;
const MAX_HEAP_MEGABYTES = 96;

const inTurn = createFairQueue(
  'Too many SAML responses are being checked. Try again in a moment.',
  {
    maxOwners: 200,
    maxPerOwner: 100,
  },
);

let thread: Worker | undefined;

async function ask(question: Question): Promise<Verdict> {
  thread ??= new Worker(script, { resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MEGABYTES } })
    // An error is reported to whoever waits for a verdict. Without a listener it would end the process.
    .on('error', () => {});
  const asked = thread;

  try {
    asked.ref();
    asked.postMessage(question);
    const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
    const [verdict]: Verdict[] = await once(asked, 'message', { signal });
    if (!verdict) throw new Error('The thread sent no verdict.');
    return verdict;
  } catch (error) {
    // A late verdict must never be taken for the next person's, so this thread is not asked again.
    thread = undefined;
    await asked.terminate();
    throw unavailable('The SAML response could not be checked. Try again in a moment.', error);
  } finally {
    asked.unref();
  }
}

/**
 * Checks a response on another thread. Anyone can send one whose signature takes a third of a second
 * to refuse, for each of the provider's certificates. Networks take turns, one response at a time.
 */
export async function checkResponse(network: string, question: Question): Promise<ProvenProfile> {
  const verdict = await inTurn(network, () => ask(question));
  if ('profile' in verdict) return verdict.profile;

  const { code, wording, details, cause } = verdict.refusal;
  throw new PosternError(code, wording, details, cause);
}
