import { perRuntime } from '../../db/runtime.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { type Call, networkOfCall } from '../call/call.ts';
import { failed, type Verdict } from './hook-answer.ts';
import { hookFailed } from './hook-errors.ts';
import { hookLimits } from './hook-limits.ts';
import type { Question } from './question.ts';

const waitingOf = perRuntime(() => new Map<string, number>());

/**
 * Runs `send`, unless too many calls wait for this hook already. One IP address gets only a share,
 * however many accounts it has. One person's surplus is always turned away, even where the hook
 * fails open, or they could get past it by sending many requests.
 */
export async function withinWaitingLimits(
  call: Call,
  { kind, data }: Question,
  send: () => Promise<Verdict>,
): Promise<Verdict> {
  const waiting = waitingOf(call);
  const forHook = `${call.application.id} ${kind}`;
  const forNetwork = `${forHook} ${networkOfCall(call)}`;
  const forCaller = `${forHook} ${data.user.email}`;

  function count(change: number): void {
    for (const key of [forHook, forNetwork, forCaller]) {
      const calls = (waiting.get(key) ?? 0) + change;
      if (calls > 0) waiting.set(key, calls);
      else waiting.delete(key);
    }
  }

  const isFull = (key: string, { max }: { max: number }) => (waiting.get(key) ?? 0) >= max;

  if (isFull(forCaller, hookLimits.waitingPerCaller)) throw hookFailed();
  if (isFull(forNetwork, hookLimits.waitingPerIp)) {
    return failed('BUSY', untranslated('Too many calls for one IP address were waiting already.'));
  }
  if (isFull(forHook, hookLimits.waiting)) {
    return failed('BUSY', untranslated('Too many calls were waiting for the hook already.'));
  }

  count(1);
  return send().finally(() => count(-1));
}
