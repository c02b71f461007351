import { perRuntime } from '../../db/runtime.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { unavailable } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import type { Call } from '../call/call.ts';
import { failed, type Verdict } from './hook-answer.ts';
import { hookLimits } from './hook-limits.ts';
import type { Question } from './question.ts';

const waitingOf = perRuntime(() => new Map<string, number>());

/**
 * Runs `send`, unless too many calls wait for this hook already. One person's surplus is always
 * turned away, even where the hook fails open, or they could get past it by sending many requests.
 */
export async function withinWaitingLimits(
  call: Call,
  { kind, data }: Question,
  send: () => Promise<Verdict>,
): Promise<Verdict> {
  const waiting = waitingOf(call);
  const forHook = `${call.application.id} ${kind}`;
  const forCaller = `${forHook} ${data.user.email}`;

  function count(change: number): void {
    for (const key of [forHook, forCaller]) {
      const calls = (waiting.get(key) ?? 0) + change;
      if (calls > 0) waiting.set(key, calls);
      else waiting.delete(key);
    }
  }

  if ((waiting.get(forCaller) ?? 0) >= hookLimits.waitingPerCaller.max) {
    throw unavailable(errorTexts.hookFailed());
  }
  const { max } = hookLimits.waiting;
  if ((waiting.get(forHook) ?? 0) >= max) {
    return failed('BUSY', untranslated(`${max} calls were waiting for the hook already.`));
  }

  count(1);
  return send().finally(() => count(-1));
}
