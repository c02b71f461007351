import { isKey } from '../../../core/call/actor-traits.ts';
import { requireBotCheck } from '../../../features/bot-check/bot-check.ts';
import { chain, type Rule, rule } from './rule.ts';

/**
 * Adds the application's bot check to the rule of a mutation that signs up, mails or texts. A
 * key is meant for a program, so it is spared, but only where it is what lets the caller in.
 */
export function withBotCheck<Args, Parent>(first: Rule<Args, Parent>): Rule<Args, Parent> {
  const botCheck = rule('the bot check, if it is on', (context) =>
    !first.isPublic && isKey(context.actor) ? undefined : requireBotCheck(context),
  );
  return { ...first, ...chain<Args, Parent>(first, botCheck) };
}
