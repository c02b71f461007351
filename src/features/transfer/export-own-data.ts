import { type Call, signedInUser } from '../../core/call/call.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { findAvatarUrls } from '../avatars/avatars.ts';
import { ownListQueries, selectOwnAccount } from './store/own-data-queries.ts';

const MAX_LIST_LENGTH = 10_000;

/**
 * Returns the caller's data from every application of the directory. `truncated` names the lists
 * that were cut off at the limit.
 */
export async function exportOwnData(call: Call): Promise<Record<string, unknown>> {
  const userId = signedInUser(call).user.id;
  await call.rateLimits.spend('dataExport', userId);

  const account = await selectOwnAccount(call.db.kysely, userId);
  const avatarUrl = (await findAvatarUrls(call, [userId])).get(userId) ?? null;
  const queries = ownListQueries(call.db.kysely, userId, MAX_LIST_LENGTH + 1);
  const lists: Record<string, unknown[]> = {};
  const truncated: string[] = [];

  for (const [name, query] of Object.entries(queries)) {
    const rows = await query.execute();

    lists[name] = rows.slice(0, MAX_LIST_LENGTH);
    if (rows.length > MAX_LIST_LENGTH) truncated.push(name);
  }

  await recordEvent(call, { type: 'user.data_exported', userId });

  return { exportedAt: call.clock.now(), account, avatarUrl, ...lists, truncated };
}
