import type { Call } from '../../core/call/call.ts';
import { fileLimits } from './file/file-limits.ts';
import { DEFAULT_KEY, type Kind, type Stored } from './kind.ts';

const SUFFIX_LENGTH = 8;

/** A stored thing, with the key that it has or else the one that an export gives it. */
export interface Known extends Stored {
  shownKey: string;
}

/** The end of an id is random, and its start is a time. */
export function suffixOf({ id }: Stored): string {
  return `-${id.slice(-SUFFIX_LENGTH)}`;
}

function keyFromName(name: unknown, noun: string): string {
  const letters = String(name ?? '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase();
  const words = (letters.match(/[a-z0-9]+/g) ?? []).join('-');
  const key = /^[a-z]/.test(words) ? words : `${noun}-${words}`;
  return key.slice(0, fileLimits.key.max - SUFFIX_LENGTH - 1).replace(/-$/, '');
}

/**
 * Of several things with one name, the oldest has the plain key and the others have a part of their
 * ids too. So no key changes when another thing is made.
 */
function withKeys({ keying, noun }: Kind, things: Stored[]): Known[] {
  const taken = new Set([keying?.isServerWide && DEFAULT_KEY, ...things.map(({ key }) => key)]);

  return things.map((thing) => {
    if (thing.key !== null || !keying) return { ...thing, shownKey: thing.key ?? thing.id };

    const plain = keyFromName(thing.values[keying.namedBy], noun);
    const shownKey = taken.has(plain) ? plain + suffixOf(thing) : plain;
    taken.add(shownKey);
    return { ...thing, shownKey };
  });
}

/** Every stored thing of a kind, by the id of its owner. */
export async function readStored(call: Call, kind: Kind): Promise<Map<string, Known[]>> {
  const things = (await kind.list(call)).toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const spaces = Map.groupBy(things, ({ ownerId }) => kind.keying?.isServerWide || ownerId);
  const known = [...spaces.values()].flatMap((space) => withKeys(kind, space));
  return Map.groupBy(known, ({ ownerId }) => ownerId);
}

/** A key is no setting, so storing one changes no version and is no event. */
export async function storeKey(tx: Call, { keying }: Kind, id: string, key: string): Promise<void> {
  if (!keying) return;
  await tx.db.kysely
    .updateTable(keying.table)
    .set({ configKey: key })
    .where('id', '=', id)
    .execute();
}
