import type { FormattedExecutionResult } from 'graphql';
import { traitsOf } from '../../../core/call/actor-traits.ts';
import { checkReplay } from '../../../features/retries/check-replay.ts';
import type { StoredAnswer } from '../../../features/retries/stored-answers.ts';
import { keyReused } from '../../../features/retries/take-key.ts';
import type { Context } from '../context.ts';

/** A browser has either the cookies that it first sent, or those that the answer left it with. */
function hasSameCookies({ request }: Context, answer: StoredAnswer): boolean {
  return Object.entries(answer.cookiesRead).every(([name, first]) => {
    const present = request.cookies[name] ?? '';
    const left = answer.cookiesSet.findLast((cookie) => cookie.name === name)?.value;
    return present === first || present === left;
  });
}

export async function replayAnswer(
  context: Context,
  answer: StoredAnswer,
): Promise<FormattedExecutionResult> {
  // Without a credential, the cookies that a run read are what tells one caller from another.
  const { credential } = traitsOf(context.actor);
  if (!credential && !hasSameCookies(context, answer)) throw keyReused();
  await checkReplay(context, answer);

  context.reply.header('idempotent-replayed', 'true');
  for (const { header } of answer.cookiesSet) context.reply.header('set-cookie', header);
  return JSON.parse(answer.result);
}
