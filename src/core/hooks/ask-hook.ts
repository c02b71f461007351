import { runAgainAfter } from '../../db/database.ts';
import type { StoredHook } from '../../db/entities/application.ts';
import type { Call, Remote } from '../call/call.ts';
import type { Verdict } from './hook-answer.ts';
import { hookFailed, hookRefused } from './hook-errors.ts';
import { announceWait } from './leave-turn.ts';
import { withinWaitingLimits } from './limit-waiting.ts';
import type { Question } from './question.ts';
import { reportVerdict } from './report-verdict.ts';
import { sendQuestion } from './send-question.ts';

/** The verdicts that a request has had, by question. Every copy of a call has the same `remote`. */
const remembered = new WeakMap<Remote, Map<string, Verdict>>();

async function fetchVerdict(call: Call, hook: StoredHook, question: Question): Promise<Verdict> {
  announceWait(call);
  const send = () => sendQuestion(call, hook, question);
  const verdict = await withinWaitingLimits(call, question, send);

  await reportVerdict(call, hook, question, verdict);
  return verdict;
}

async function findVerdict(call: Call, hook: StoredHook, question: Question): Promise<Verdict> {
  const verdicts = remembered.get(call.remote) ?? new Map<string, Verdict>();
  remembered.set(call.remote, verdicts);
  const key = JSON.stringify([hook.encryptedUrl, question.kind, question.data]);

  async function ask(outside: Call): Promise<Verdict> {
    const verdict = await fetchVerdict(outside, hook, question);
    verdicts.set(key, verdict);
    return verdict;
  }

  const known = verdicts.get(key);
  if (!call.db.inTransaction) return known ?? ask(call);
  if (!known) throw runAgainAfter((db) => ask({ ...call, db }));

  // One answer allows one change, even if the request goes on to make the same change again.
  call.db.afterCommit(() => verdicts.delete(key));
  return known;
}

/**
 * Returns what a hook adds, or throws if it refuses or fails closed. A hook is never called inside
 * a transaction. The transaction is rolled back, the hook is asked, and the transaction runs again
 * and finds the answer here. If the facts have changed by then, the hook is asked about the new ones.
 */
export async function askHook<Additions>(
  call: Call,
  hook: StoredHook,
  question: Question<Additions>,
): Promise<Additions> {
  const verdict = await findVerdict(call, hook, question);

  if (verdict.outcome === 'REFUSED') throw hookRefused(verdict.message);
  if (verdict.outcome === 'FAILED' && hook.onFailure === 'CLOSED') throw hookFailed();
  return question.expected.parse(verdict.outcome === 'ALLOWED' ? verdict.additions : {});
}
