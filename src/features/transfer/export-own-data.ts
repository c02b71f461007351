import { type Call, signedInUser } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { findAvatarUrls } from '../avatars/avatars.ts';
import { ownListQueries, selectOwnAccount } from './store/own-data-queries.ts';

const MAX_LIST_LENGTH = 10_000;
/** This leaves room for the account within the limit on the size of an answer. */
const MAX_BYTES_OF_LISTS = 8_000_000;

/** Returns the first rows, as many as fit, and their size as JSON. */
function takeWhatFits(rows: unknown[], room: number): { kept: unknown[]; bytes: number } {
  const kept: unknown[] = [];
  let bytes = 0;

  for (const row of rows.slice(0, MAX_LIST_LENGTH)) {
    const size = Buffer.byteLength(JSON.stringify(row)) + 1;
    if (bytes + size > room) break;

    kept.push(row);
    bytes += size;
  }
  return { kept, bytes };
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
  const queries = ownListQueries(call.db.kysely, userId, MAX_LIST_LENGTH + 1);
  const lists: Record<string, unknown[]> = {};
  const truncated: string[] = [];
  let room = MAX_BYTES_OF_LISTS;

  for (const [name, query] of Object.entries(queries)) {
    const rows = await query.execute();
    // No list can crowd out those after it. The events come last, and may have all that is left.
    const { kept, bytes } = takeWhatFits(rows, name === 'events' ? room : room / 2);

    lists[name] = kept;
    room -= bytes;
    if (kept.length < rows.length) truncated.push(name);
  }

  await recordEvent(call, { type: 'user.data_exported', userId });

  return { exportedAt: call.clock.now(), account, avatarUrl, ...lists, truncated };
}
