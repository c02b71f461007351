import { unavailable } from '../../platform/errors/errors.ts';
import type { Phrase } from '../../platform/languages/phrase.ts';

/** One request's part of a room. */
export interface Place {
  /** Aborts when the place is lost or left. Whatever it held must then be let go. */
  signal: AbortSignal;
  /** Grows the place to `bytes`, at the cost of others if that is fair. Otherwise it throws. */
  claim(bytes: number): void;
  /** Notes how many bytes have arrived so far, and claims them. */
  noteReceived(bytes: number): void;
  /** Notes that the whole body has arrived, so that it never counts as stalled. */
  noteComplete(): void;
  leave(): void;
}

/** Gives a request a place. The places of one owner count together. */
export type Room = (owner: string) => Place;

interface Occupant {
  owner: string;
  bytes: number;
  stallsAt: number;
  ending: AbortController;
}

/** A body has stalled once it takes longer than this to grow by `PROGRESS_BYTES`. */
const STALL_MILLISECONDS = 2000;
const PROGRESS_BYTES = 16 * 1024;

/**
 * Chooses who gives way in a full room. It is never an owner who holds no more than an equal share.
 * Of the others, a stalled body goes first, and then the newest body of whoever holds the most.
 */
function chooseLoser(occupants: Occupant[], share: number, claimant: Occupant): Occupant {
  const held = new Map<string, number>();
  for (const { owner, bytes } of occupants) held.set(owner, (held.get(owner) ?? 0) + bytes);
  const heldBy = ({ owner }: Occupant): number => held.get(owner) ?? 0;

  const now = performance.now();
  const overShare = occupants.filter((one) => one !== claimant && heldBy(one) > share);

  return (
    overShare.find(({ stallsAt }) => stallsAt < now) ??
    overShare.reduceRight((most, one) => (heldBy(one) > heldBy(most) ? one : most), claimant)
  );
}

/** Shares `size` bytes of memory among request bodies, so that filling it keeps nobody else out. */
export function createRoom(size: number, whenFull: Phrase | string): Room {
  const occupants = new Set<Occupant>();
  let total = 0;

  function remove(occupant: Occupant): void {
    if (!occupants.delete(occupant)) return;

    total -= occupant.bytes;
    occupant.ending.abort(unavailable(whenFull, undefined, 2));
  }

  function makeRoomFor(claimant: Occupant): void {
    const owners = new Set([...occupants].map(({ owner }) => owner));
    while (total > size) remove(chooseLoser([...occupants], size / owners.size, claimant));
  }

  return (owner) => {
    const ending = new AbortController();
    const occupant = { owner, bytes: 0, stallsAt: performance.now() + STALL_MILLISECONDS, ending };
    let atLastProgress = 0;
    occupants.add(occupant);

    function claim(bytes: number): void {
      if (occupants.has(occupant) && bytes > occupant.bytes) {
        total += bytes - occupant.bytes;
        occupant.bytes = bytes;
      }
      if (total > size) makeRoomFor(occupant);
      ending.signal.throwIfAborted();
    }

    return {
      signal: ending.signal,
      claim,
      noteReceived(bytes) {
        if (bytes - atLastProgress >= PROGRESS_BYTES) {
          atLastProgress = bytes;
          occupant.stallsAt = performance.now() + STALL_MILLISECONDS;
        }
        claim(bytes);
      },
      noteComplete() {
        occupant.stallsAt = Number.POSITIVE_INFINITY;
      },
      leave: () => remove(occupant),
    };
  };
}
