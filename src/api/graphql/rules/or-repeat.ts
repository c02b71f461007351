import type { GraphQLResolveInfo } from 'graphql';
import { type Removal, wasDoneBefore } from '../../../core/events/done-before.ts';
import { Shield, shieldOptions } from './load-shield.ts';
import type { Rule, ShieldedContext } from './rule.ts';

/**
 * For a rule that looks at the very thing that the mutation removes, and so would refuse a repeat.
 * It lets through the caller who has already removed that thing.
 */
export function orRepeat<Args extends object>(
  required: NoInfer<Rule<Args>>,
  removalOf: (args: Args) => Removal,
): Rule<Args> {
  const shield = Shield.rule({ cache: 'no_cache' })(
    (parent: object, args: Args, context: ShieldedContext, info: GraphQLResolveInfo) =>
      required.shield.resolve(parent, args, context, info, shieldOptions).catch(async (refusal) => {
        if (await wasDoneBefore(context, { ...removalOf(args), byCaller: true })) return true;
        throw refusal;
      }),
  );
  return { who: required.who, shield };
}
