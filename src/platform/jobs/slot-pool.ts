import type { JobClass, Slots } from './job-kind.ts';
import { nameOfShare } from './stored-job.ts';

/** This process's slots for the first attempts of one class, or for its retries. */
export interface SlotPool {
  priority: number;
  /** The state, in pg-boss, of the jobs that wait for these slots. */
  state: 'created' | 'retry';
  slots: Slots;
  /** The shares of each attempt that is under way. */
  taken: Set<string[]>;
  /** Those of the attempts that have moved to the slow slots, where no share is limited. */
  slow: Set<string[]>;
  /** Who was served last. The next turn goes to the requester that sorts after this one. */
  lastRequester: string;
}

export function poolsOf({ priority, firstAttempts, retries }: JobClass): SlotPool[] {
  const poolOf = (state: SlotPool['state'], slots: Slots): SlotPool => ({
    priority,
    state,
    slots,
    taken: new Set(),
    slow: new Set(),
    lastRequester: '',
  });
  return [poolOf('created', firstAttempts), poolOf('retry', retries)];
}

/** Frees an attempt's slot while the attempt goes on, if a slow slot is free. */
export function moveToSlowSlot({ taken, slow, slots }: SlotPool, shares: string[]): void {
  if (slow.size < (slots.slow ?? 0) && taken.delete(shares)) slow.add(shares);
}

export function hasFreeSlot({ taken, slots }: SlotPool): boolean {
  return taken.size < slots.total;
}

/** Returns the shares that hold as many slots as they may. Their other jobs have to wait. */
export function fullShares({ taken, slots }: SlotPool): string[] {
  return [...Map.groupBy([...taken].flat(), (share) => share)]
    .filter(([share, held]) => held.length >= (slots.per[nameOfShare(share)] ?? slots.total))
    .map(([share]) => share);
}
