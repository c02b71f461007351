import type { FormattedExecutionResult } from 'graphql';
import { traitsOf } from '../../../core/call/actor-traits.ts';
import { checkReplay } from '../../../features/retries/check-replay.ts';
import type { StoredAnswer } from '../../../features/retries/stored-answers.ts';
import { keyReused } from '../../../features/retries/take-key.ts';
import { cookieValues } from '../../http/cookie-values.ts';
import type { Context } from '../context.ts';

/**
 * Returns whether each cookie that the first request read still has the same value, or has the
 * value that the first response set.
 */
function hasSameCookies({ request }: Context, answer: StoredAnswer): boolean {
  return Object.entries(answer.cookiesRead).every(([name, first]) => {
    const present = cookieValues(request, name);
    const left = answer.cookiesSet.findLast((cookie) => cookie.name === name)?.value;
    return [first, left].includes(present.join(';')) || present.some((value) => value === left);
  });
}

export async function replayAnswer(
  context: Context,
  answer: StoredAnswer,
): Promise<FormattedExecutionResult> {
  // Without a credential, only the cookies that the first request read tell callers apart.
  const { credential } = traitsOf(context.actor);
  if (!credential && !hasSameCookies(context, answer)) throw keyReused();
  await checkReplay(context, answer);

  context.reply.header('idempotent-replayed', 'true');
  for (const { header } of answer.cookiesSet) context.reply.header('set-cookie', header);
  return JSON.parse(answer.result);
}
