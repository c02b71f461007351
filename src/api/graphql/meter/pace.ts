import { setImmediate } from 'node:timers/promises';
import type { Entrant, Leave } from './lines.ts';
import type { Turns } from './turns.ts';

/** A request that does no more work than this is ordinary, and never waits. */
export const ORDINARY_WORK = 2500;
/** About a millisecond of the processor. */
const WORK_OF_A_TURN = 1000;
/** How many lookups use up an ordinary request's work, and how many use up a turn. */
const LOOKUPS = { ordinary: 10, inATurn: 2 };

/** Spreads the work of one request over turns, once it has shown itself to be costly. */
export interface Pace {
  spend(work: number): void;
  /** A lookup takes a connection of the pool, so it uses up more than its share of the processor. */
  spendLookup(): void;
  /** Whether more work must go through `later`. */
  mustWait(): boolean;
  /** Runs `resume` in one of the request's next turns. */
  later<Result>(resume: () => Result): Promise<Result>;
  /** The request's next turn waits for this, so that it cannot fill the pool of connections. */
  holdNextTurn(lookup: Promise<unknown>): void;
  /** Lets the request do any amount of work without waiting. */
  exempt(): void;
  /** Gives the caller's place back, if the request took one. It must be called exactly once. */
  end(): void;
}

/**
 * `describe` is called only if the request turns out to be costly. `stop` is called if it gets no
 * more turns. What was put off then runs at once.
 */
export function createPace(
  turns: Turns,
  describe: () => Entrant,
  stop: (error: unknown) => void,
): Pace {
  const paused: (() => void)[] = [];
  const lookups: Promise<unknown>[] = [];
  let left = ORDINARY_WORK;
  let building = false;
  let entrant: Entrant | undefined;
  let admitted: Promise<Leave> | undefined;

  /** The newest work goes first, so that a page is finished before the next one is loaded. */
  async function useTurn(): Promise<void> {
    for (left = WORK_OF_A_TURN; left > 0 && paused.length > 0; left -= 1) {
      paused.pop()?.();
      // This lets GraphQL do the resumed work before the loop looks at what is left.
      await undefined;
    }
  }

  async function build(): Promise<void> {
    let stopBuilding: Leave | undefined;
    building = true;

    try {
      entrant ??= describe();
      admitted ??= turns.enter(entrant);
      await admitted;
      stopBuilding = await turns.startBuilding(entrant);

      while (paused.length > 0 || lookups.length > 0) {
        await Promise.allSettled(lookups.splice(0));
        entrant.over.throwIfAborted();
        await turns.take().then(useTurn);
        // Work that the turn started may still be about to ask for another.
        if (paused.length === 0) await setImmediate();
      }
    } catch (error) {
      stop(error);
      for (const resume of paused.splice(0)) resume();
    } finally {
      stopBuilding?.();
      building = false;
    }
  }

  return {
    spend(work) {
      left -= work;
    },
    spendLookup() {
      left -= admitted ? WORK_OF_A_TURN / LOOKUPS.inATurn : ORDINARY_WORK / LOOKUPS.ordinary;
    },
    mustWait: () => left <= 0,
    holdNextTurn: (lookup) => void lookups.push(lookup),
    exempt() {
      left = Number.POSITIVE_INFINITY;
    },
    // A request that was refused its place has nothing to give back.
    end: () => void admitted?.then((leave) => leave()).catch(() => {}),

    later(resume) {
      const turn = new Promise<void>((resolve) => paused.push(resolve));
      if (!building) void build();
      return turn.then(resume);
    },
  };
}
