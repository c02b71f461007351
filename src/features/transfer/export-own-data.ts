import { type Call, signedInUser } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { transaction } from '../../db/database.ts';
import { readInBatches } from '../../db/queries/read-in-batches.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { createFairQueue } from '../../platform/queues/fair-queue.ts';
import { findAvatarUrls } from '../avatars/avatars.ts';
import { ownListQueries, selectOwnAccount } from './store/own-data-queries.ts';

const MAX_LIST_LENGTH = 10_000;
/** This leaves room for the account within the limit on the size of an answer. */
const MAX_BYTES_OF_LISTS = 8_000_000;
const MAX_WAITING = 32;

/** An export holds a connection and megabytes of rows, so a process reads one at a time. */
const oneAtATime = createFairQueue(errorTexts.busyWithExports(), {
  maxOwners: MAX_WAITING,
});

/** Returns the first rows, as many as fit, and their size as JSON. */
async function takeWhatFits(rows: AsyncIterable<unknown>, room: number) {
  const kept: unknown[] = [];
  let bytes = 0;

  for await (const row of rows) {
    const size = Buffer.byteLength(JSON.stringify(row)) + 1;
    if (kept.length === MAX_LIST_LENGTH || bytes + size > room) return { kept, bytes, isCut: true };

    kept.push(row);
    bytes += size;
  }
  return { kept, bytes, isCut: false };
}

async function readLists({ db }: Call, userId: string): Promise<Record<string, unknown[]>> {
  const queries = ownListQueries(db.kysely, userId, MAX_LIST_LENGTH + 1);
  const lists: Record<string, unknown[]> = {};
  const truncated: string[] = [];
  let room = MAX_BYTES_OF_LISTS;

  for (const [name, query] of Object.entries(queries)) {
    // No list can crowd out those after it. The events come last, and may have all that is left.
    const share = name === 'events' ? room : room / 2;
    const { kept, bytes, isCut } = await takeWhatFits(readInBatches(db, query), share);

    lists[name] = kept;
    room -= bytes;
    if (isCut) truncated.push(name);
  }
  return { ...lists, truncated };
}

/**
 * Returns the caller's data from every application of the directory. `truncated` names the lists
 * that were cut off at a limit.
 */
export async function exportOwnData(call: Call): Promise<Record<string, unknown>> {
  const userId = signedInUser(call).user.id;
  await call.rateLimits.spend('dataExport', userId);

  const account = await selectOwnAccount(call.db.kysely, userId);
  const avatarUrl = (await findAvatarUrls(call, [userId])).get(userId) ?? null;
  const lists = await oneAtATime(userId, () => transaction(call, (tx) => readLists(tx, userId)));

  await recordEvent(call, { type: 'user.data_exported', userId });

  return { exportedAt: call.clock.now(), account, avatarUrl, ...lists };
}
