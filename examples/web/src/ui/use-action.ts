import { CombinedGraphQLErrors } from '@apollo/client';
import { PosternError, toPosternError } from '@postern/client';
import { useState } from 'react';
import { refetchScreen } from '../apollo.ts';

/** Converts an Apollo error to a `PosternError`, so that it matches errors from `postern.api`. */
function unwrap(thrown: unknown): unknown {
  const first = CombinedGraphQLErrors.is(thrown) ? thrown.errors[0] : undefined;
  return first ? toPosternError(first) : thrown;
}

/** Whether the user dismissed a passkey prompt or the step-up dialog. No error is shown then. */
const gaveUp = (error: unknown) =>
  error instanceof PosternError && ['CANCELLED', 'STEP_UP_REQUIRED'].includes(error.code);

/** Runs one action at a time, stores its error, and refetches the active queries on success. */
export function useAction() {
  const [pending, setPending] = useState(false);
  const [error, setError] = useState<unknown>();

  async function run(work: () => unknown): Promise<void> {
    if (pending) return;
    setPending(true);
    setError(undefined);

    try {
      await work();
      void refetchScreen();
    } catch (thrown) {
      const refusal = unwrap(thrown);
      if (!gaveUp(refusal)) setError(refusal);
    } finally {
      setPending(false);
    }
  }

  return { run, pending, error };
}
