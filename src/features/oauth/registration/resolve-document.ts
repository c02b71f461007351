import { type Call, limitByIp } from '../../../core/call/call.ts';
import { type Client, findClient } from '../../../core/oauth/clients.ts';
import { perRuntime } from '../../../db/runtime.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { hasCode, unavailable } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { createWorkQueue, type WorkQueue } from '../../../platform/queues/work-queue.ts';
import { checkDocumentUrl, type Fetched, fetchDocument } from './fetch-document.ts';
import { registrationLimits } from './registration-limits.ts';
import { dropCopy, storeNewDocument, storeRenewedDocument } from './store-document.ts';
import { limitBySite } from './stranger-url.ts';

const { fetches, waiting, staleSeconds } = registrationLimits;

const newLine = () =>
  createWorkQueue(fetches.max, waiting.max, untranslated('Too many documents are being fetched.'));

/**
 * Known clients and new URLs wait in separate queues, so a flood of new URLs delays no client in
 * use.
 */
const fetchesOf = perRuntime(() => ({
  underWay: new Map<string, Promise<Client | null>>(),
  strangers: newLine(),
  known: newLine(),
}));

async function fetchInTurn(call: Call, url: string, line: WorkQueue): Promise<Fetched> {
  const fetched = await line(() => fetchDocument(call, url));

  if (fetched.outcome !== 'read') {
    const { origin, pathname } = new URL(url);
    const problem = fetched.error.cause ?? fetched.error.message;
    call.log.info({ url: origin + pathname, problem }, 'A metadata document was not used');
  }
  return fetched;
}

/** Fetches for a client that nobody has used, under the budgets of the caller and the site. */
async function fetchForStranger(call: Call, url: string): Promise<Fetched> {
  await limitByIp(call, 'document');
  await call.rateLimits.spend('documentPerUrl', url);
  await limitBySite(call, url);
  return fetchInTurn(call, url, fetchesOf(call).strangers);
}

async function fetchKnown(call: Call, url: string): Promise<Fetched> {
  await call.rateLimits.spend('documentPerUrl', url);
  return fetchInTurn(call, url, fetchesOf(call).known);
}

async function introduce(call: Call, url: string): Promise<Client> {
  const fetched = await fetchForStranger(call, url);
  if (fetched.outcome !== 'read') throw fetched.error;
  return storeNewDocument(call, url, fetched);
}

/** An outage is not `invalid_client`, on which a client would throw its tokens away. */
function lastCopy({ clock }: Call, client: Client, otherwise: unknown): Client {
  const { cachedUntil } = client;
  if (cachedUntil && clock.now() < addSeconds(cachedUntil, staleSeconds.max)) return client;
  throw otherwise;
}

async function renew(call: Call, client: Client): Promise<Client | null> {
  let fetched: Fetched;
  try {
    fetched = await (client.lastUsedAt ? fetchKnown : fetchForStranger)(call, client.publicId);
  } catch (error) {
    if (!hasCode(error, 'RATE_LIMITED') && !hasCode(error, 'UNAVAILABLE')) throw error;
    return lastCopy(call, client, error);
  }

  if (fetched.outcome === 'read') return storeRenewedDocument(call, client, fetched);
  if (fetched.outcome === 'down') {
    const outage = unavailable(untranslated("The client's metadata document is out of reach."));
    return lastCopy(call, client, outage);
  }

  await dropCopy(call, client);
  throw fetched.error;
}

function isFresh({ clock }: Call, client: Client | null): boolean {
  return client?.cachedUntil != null && clock.now() < client.cachedUntil;
}

/** Reads the client again, since another request may have finished a fetch after the first read. */
async function update(call: Call, url: string): Promise<Client | null> {
  const stored = await findClient(call, url);
  if (isFresh(call, stored)) return stored;
  return stored ? renew(call, stored) : introduce(call, url);
}

/** Returns the client whose id is this URL. Requests that arrive together share one fetch. */
export async function resolveDocument(
  call: Call,
  url: string,
  stored: Client | null,
): Promise<Client | null> {
  if (isFresh(call, stored)) return stored;
  checkDocumentUrl(call, url);

  const { underWay } = fetchesOf(call);
  const shared = underWay.get(url);
  if (shared) return shared;

  const own = update(call, url);
  underWay.set(url, own);
  return own.finally(() => underWay.delete(url));
}
