import { randomBytes } from 'node:crypto';
import { v7 } from 'uuid';

const UUID = /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/i;

const ID_BYTES = 16;

/**
 * Random bytes are fetched in bulk, since one fetch costs several times as much as the rest of
 * generating an id.
 */
const IDS_PER_DRAW = 256;

/**
 * If the clock moves back by more than this, its earlier time is assumed to have been wrong. Ids
 * then follow the corrected clock, so that they sort properly among those of other replicas.
 */
const MAX_LEAD_MILLISECONDS = 2000;

let unused = Buffer.alloc(0);
let last = { msecs: 0, seq: 0 };

/**
 * Returns a UUIDv7. Ids from one process sort by creation time, even within a millisecond, so a
 * list can be paginated by id alone.
 */
export function newId(): string {
  if (unused.length === 0) unused = randomBytes(ID_BYTES * IDS_PER_DRAW);
  const random = unused.subarray(0, ID_BYTES);
  unused = unused.subarray(ID_BYTES);

  // The 32-bit counter starts in the lower half of its range, so it has room to increase.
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
