import type { GraphQLResolveInfo } from 'graphql';
import type { IRule } from 'graphql-shield';
import { traitsOf } from '../../../core/call/actor-traits.ts';
import { unauthenticated } from '../../../platform/errors/errors.ts';
import { credentialLimitedTo, identifyCaller } from '../../http/credentials.ts';
import type { Context } from '../context.ts';
import { checkArguments } from '../limits/check-arguments.ts';
import { Shield, shieldOptions } from '../rules/load-shield.ts';
import type { AnyRule } from '../rules/rule.ts';
import { spendBudget } from './spend-budget.ts';

type Arguments = Record<string, unknown>;
type ShieldedContext = Context & Parameters<IRule['resolve']>[2];

async function enterMutation({ isPublic }: AnyRule, context: Context): Promise<void> {
  if (context.trail) context.trail.mutations += 1;

  // An earlier field of this document may have ended the session, or changed its authority.
  if (context.mutated && !isPublic) await identifyCaller(context, true);
  context.mutated = true;

  // TOKEN_EXPIRED promises that nothing ran, which is not true once a mutation has started.
  if (context.credentialError?.code === 'TOKEN_EXPIRED' && !isPublic) {
    context.credentialError = unauthenticated('The access token expired during this request.');
  }
}

async function enterRootField(
  rule: AnyRule,
  context: Context,
  info: GraphQLResolveInfo,
): Promise<void> {
  if (info.parentType.name === 'Mutation') await enterMutation(rule, context);

  const { onlyQueries } = traitsOf(context.actor);
  if (onlyQueries && !onlyQueries.includes(info.fieldName)) {
    if (rule.isPublic) return;
    throw credentialLimitedTo(onlyQueries);
  }

  await spendBudget(context, info.fieldName, rule.isPublic);
}

/**
 * Returns all that guards a field: the caller's rate limit for a root field, the limits on
 * arguments, and then its own rule. It calls that rule itself, since a `chain` around every field
 * would add several promises to each request.
 */
export function enterField(rule: AnyRule): IRule {
  return Shield.rule({ cache: 'no_cache' })(
    async (parent: object, args: Arguments, context: ShieldedContext, info: GraphQLResolveInfo) => {
      if (info.path.prev === undefined) await enterRootField(rule, context, info);
      checkArguments(info, args, context.meter.spend);
      return await rule.shield.resolve(parent, args, context, info, shieldOptions);
    },
  );
}
