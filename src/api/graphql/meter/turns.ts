import { setImmediate, setTimeout } from 'node:timers/promises';
import { connectionLimits } from '../../bodies/connection-limits.ts';
import { createRoom } from '../../bodies/room.ts';
import { createLines, type Entrant, type Leave, TOO_MANY_WAITING } from './lines.ts';

/** How many costly answers a process builds at once, which bounds the memory that they take. */
export const MAX_BUILDING = 4;

const LONG_TURN_MILLISECONDS = 4;

/**
 * Shares one process among costly requests. Each does a little work in its turn, and every
 * ordinary request that has arrived is served between two turns.
 */
export interface Turns {
  /** Waits for the next turn, which lasts until the caller next waits for I/O or a timer. */
  take(): Promise<void>;
  /** Waits until this caller has no other costly request, so that more connections gain nothing. */
  enter(entrant: Entrant): Promise<Leave>;
  /** Waits until there is room to build another answer. */
  startBuilding(entrant: Entrant): Promise<Leave>;
}

/** After a long turn, ordinary requests get the process to themselves for just as long. */
async function restAfterTurn(): Promise<void> {
  const started = performance.now();
  // A tick runs only when every promise that the turn settled has been followed up.
  await new Promise((resolve) => process.nextTick(resolve));

  const elapsed = performance.now() - started;
  await (elapsed > LONG_TURN_MILLISECONDS ? setTimeout(elapsed) : setImmediate());
}

export function createTurns(): Turns {
  const room = createRoom(connectionLimits.waitingBytes.max, TOO_MANY_WAITING);
  const callers = createLines(1, room);
  const builders = createLines(MAX_BUILDING, room);
  let rested = Promise.resolve();

  return {
    take() {
      const turn = rested;
      rested = turn.then(restAfterTurn);
      return turn;
    },
    enter: (entrant) => callers(entrant.caller, entrant),
    startBuilding: (entrant) => builders('', entrant),
  };
}
