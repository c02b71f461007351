import { randomBytes } from 'node:crypto';
import { v7 } from 'uuid';

const UUID = /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/i;

const ID_BYTES = 16;

/** Asking for random bytes costs several times the rest of an id, so they are drawn in bulk. */
const IDS_PER_DRAW = 256;

/** A clock that goes back further was wrong, and ids must sort among other replicas' again. */
const MAX_LEAD_MILLISECONDS = 2000;

let unused = Buffer.alloc(0);
let last = { msecs: 0, seq: 0 };

/** Ids sort by creation time, within a millisecond too, so a list pages by id alone. */
export function newId(): string {
  if (unused.length === 0) unused = randomBytes(ID_BYTES * IDS_PER_DRAW);
  const random = unused.subarray(0, ID_BYTES);
  unused = unused.subarray(ID_BYTES);

  // The counter starts in the lower half of its 32 bits, which leaves it room to count.
  const now = Date.now();
  last =
    now > last.msecs || now < last.msecs - MAX_LEAD_MILLISECONDS
      ? { msecs: now, seq: random.readUInt32BE() >>> 1 }
      : { msecs: last.msecs, seq: last.seq + 1 };
  return v7({ ...last, random });
}

export function isId(value: unknown): value is string {
  return typeof value === 'string' && UUID.test(value);
}
