import type { Call } from '../../../core/call/call.ts';
import { PosternError } from '../../../platform/errors/errors.ts';

export interface Step {
  /** Resolves to false if it has to wait for another step. */
  run(tx: Call): Promise<boolean>;
  /** Tried once, when no step that is left can run. */
  makeWay?(tx: Call): Promise<void>;
  /** Called with the last error of a step that never ran. */
  fail(error: PosternError): void;
}

/** Runs `work`, and undoes what it wrote if it throws or its result is not to be kept. */
export async function tentatively<Result>(
  { db }: Call,
  work: () => Promise<Result>,
  isKept: (result: Result) => boolean = () => true,
): Promise<Result> {
  const undo = () => db.query('rollback to savepoint tentative');
  await db.query('savepoint tentative');

  try {
    const result = await work();
    if (!isKept(result)) await undo();
    return result;
  } catch (error) {
    await undo();
    throw error;
  } finally {
    await db.query('release savepoint tentative');
  }
}

export function asRefusal(error: unknown): PosternError {
  if (error instanceof PosternError) return error;
  throw error;
}

/**
 * Runs each step, and then again those that were refused, for as long as that gets further. So a
 * thing may need what a later one makes or gives up, and only the features need know their rules.
 */
export async function runSteps(tx: Call, steps: Step[]): Promise<void> {
  const waiting = new Map<Step, PosternError | undefined>(steps.map((step) => [step, undefined]));
  const untried = new Set(steps.filter((step) => step.makeWay));

  while (waiting.size > 0) {
    const before = waiting.size;
    for (const step of waiting.keys()) {
      const result = await step.run(tx).catch(asRefusal);
      if (result === true) waiting.delete(step);
      else waiting.set(step, result || undefined);
    }
    if (waiting.size < before) continue;

    const stuck = [...waiting].filter(([step, error]) => error && untried.delete(step));
    if (stuck.length === 0) break;
    for (const [step] of stuck) await step.makeWay?.(tx).catch(asRefusal);
  }

  for (const [step, error] of waiting) if (error) step.fail(error);
}
