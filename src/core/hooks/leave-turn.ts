import type { Call, Remote } from '../call/call.ts';

const listeners = new WeakMap<Remote, () => void>();

export function announceWait({ remote }: Call): void {
  listeners.get(remote)?.();
}

/**
 * Runs `work` in a turn, and gives the turn up as soon as `work` waits for a hook. The guesses of an
 * IP address take turns. A guess has proven right by the time that a hook is asked, and must not
 * hold up those behind it.
 */
export function inTurnUntilHook<Result>(
  call: Call,
  inTurn: <Value>(work: () => Promise<Value>) => Promise<Value>,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!call.application.hooks) return inTurn(work);

  return inTurn(async () => {
    const waits = new Promise<void>((resolve) => listeners.set(call.remote, resolve));
    const running = work();
    await Promise.race([running, waits]);
    return { running };
  }).then(({ running }) => running);
}
