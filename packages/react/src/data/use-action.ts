import type { RequestOptions } from '@postern/client';
import { useEffect, useRef, useState } from 'react';
import { useConnection } from '../provider/context.ts';
import { reloadAll } from './cache.ts';
import { hasCode, isUnanswered } from './failures.ts';

export interface Action {
  /**
   * Runs `work` unless it is running, and gives whether it succeeded. Pass `request` to the one
   * mutation that must not run twice: after a lost answer, a run with the same `inputs` has the
   * same Idempotency-Key.
   */
  run(work: (request: RequestOptions) => unknown, inputs?: unknown): Promise<boolean>;
  pending: boolean;
  error: unknown;
  clearError(): void;
}

// `crypto.randomUUID` exists only on HTTPS and on localhost.
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** Runs a change. Whether it succeeds or is refused, the data on screen is then read again. */
export function useAction(): Action {
  const { queries } = useConnection();
  const [pending, setPending] = useState(false);
  const [error, setError] = useState<unknown>();
  const running = useRef(false);
  const unfinished = useRef<{ inputs: string; idempotencyKey: string }>(undefined);

  // A form that is closed after a lost answer leaves a screen that may lack its change.
  useEffect(() => () => void (unfinished.current && reloadAll(queries)), [queries]);

  async function run(work: (request: RequestOptions) => unknown, given?: unknown) {
    if (running.current) return false;
    const inputs = JSON.stringify([given]);
    running.current = true;
    setPending(true);
    setError(undefined);

    const earlier = unfinished.current;
    const idempotencyKey = earlier?.inputs === inputs ? earlier.idempotencyKey : randomKey();
    unfinished.current = undefined;
    let isAnswered = true;

    try {
      await work({ idempotencyKey });
      return true;
    } catch (thrown) {
      isAnswered = !isUnanswered(thrown);
      // Being told to wait or to step up says nothing of whether an earlier try has run.
      if (!isAnswered || hasCode(thrown, 'RATE_LIMITED', 'STEP_UP_REQUIRED')) {
        unfinished.current = { inputs, idempotencyKey };
      }
      // This code comes through only when the person has closed the step-up dialog themselves.
      if (!hasCode(thrown, 'STEP_UP_REQUIRED')) setError(thrown);
      return false;
    } finally {
      if (isAnswered) void reloadAll(queries);
      running.current = false;
      setPending(false);
    }
  }

  return { run, pending, error, clearError: () => setError(undefined) };
}
