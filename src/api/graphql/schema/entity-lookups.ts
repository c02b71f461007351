import { type GraphQLResolveInfo, type GraphQLSchema, isUnionType } from 'graphql';
import { isId } from '../../../platform/crypto/ids.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import type { Context } from '../context.ts';
import type { Rules } from '../rules/rule.ts';

type Lookup = (reference: { id: string }, context: Context, info: GraphQLResolveInfo) => unknown;

export function isLookup(value: unknown): value is Lookup {
  return typeof value === 'function';
}

/**
 * Resolves `_entities`, which no rule on a root field covers. Each representation passes its
 * type's own rule first, and one that fails leaves the others alone.
 */
export function entityResolver(
  schema: GraphQLSchema,
  lookups: ReadonlyMap<unknown, Lookup>,
  rules: Rules,
): (
  parent: unknown,
  args: { representations: unknown[] },
  context: Context,
  info: GraphQLResolveInfo,
) => Promise<unknown>[] {
  const union = schema.getType('_Entity');
  const names = isUnionType(union) ? union.getTypes().map(({ name }) => name) : [];

  return (_, { representations }, context, info) =>
    representations.map(async (representation) => {
      const { __typename, id }: Record<string, unknown> = { ...Object(representation) };
      const lookup = lookups.get(__typename);
      const rule = typeof __typename === 'string' && rules[__typename]?.__resolveReference;

      if (!lookup || !rule) throw badInput('__typename', `Must be one of ${names.join(', ')}.`);
      if (!isId(id)) throw badInput('id', 'Must be an id.');

      const reference = { id: id.toLowerCase() };
      await rule.check(context, reference, undefined);
      const entity = await lookup(reference, context, info);
      return entity ? { ...entity, __typename } : null;
    });
}
