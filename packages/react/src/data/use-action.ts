import type { RequestOptions } from '@postern/client';
import { useRef, useState } from 'react';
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
  const unanswered = useRef<{ inputs: string; idempotencyKey: string }>(undefined);

  async function run(work: (request: RequestOptions) => unknown, given?: unknown) {
    if (running.current) return false;
    running.current = true;
    setPending(true);
    setError(undefined);

    const inputs = JSON.stringify([given]);
    const earlier = unanswered.current;
    const idempotencyKey = earlier?.inputs === inputs ? earlier.idempotencyKey : randomKey();
    unanswered.current = undefined;

    try {
      await work({ idempotencyKey });
      return true;
    } catch (thrown) {
      if (isUnanswered(thrown)) unanswered.current = { inputs, idempotencyKey };
      // This code comes through only when the person has closed the step-up dialog themselves.
      if (!hasCode(thrown, 'STEP_UP_REQUIRED')) setError(thrown);
      return false;
    } finally {
      if (!unanswered.current) void reloadAll(queries);
      running.current = false;
      setPending(false);
    }
  }

  return { run, pending, error, clearError: () => setError(undefined) };
}
