import { type GraphQLResolveInfo, type GraphQLSchema, isUnionType } from 'graphql';
import { isId } from '../../../platform/crypto/ids.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import type { Context } from '../context.ts';
import { meterEntities } from '../meter/meter-entities.ts';
import { shieldOptions } from '../rules/load-shield.ts';
import type { AnyRule, RulesByName } from '../rules/rule.ts';

type Lookup = (reference: { id: string }, context: Context, info: GraphQLResolveInfo) => unknown;

export function hasLookup(fields: object): fields is { __resolveReference: Lookup } {
  return '__resolveReference' in fields;
}

/** Runs the rule of an entity lookup. Shield wraps only fields, and a lookup is not a field. */
async function requireRule(
  { shield }: AnyRule,
  reference: { id: string },
  context: Context,
  info: GraphQLResolveInfo,
): Promise<void> {
  const shielded = Object.assign(context, { _shield: { cache: {} } });
  const verdict = await shield.resolve({}, reference, shielded, info, shieldOptions);
  if (verdict !== true) throw new Error('A rule refused an entity without an error.');
}

/**
 * Resolves `_entities`, which bypasses the rules of the other root fields. Each representation must
 * pass its type's own rule first. One that fails does not affect the others.
 */
export function entityResolver(
  schema: GraphQLSchema,
  lookups: ReadonlyMap<unknown, Lookup>,
  rules: RulesByName,
): (
  parent: unknown,
  args: { representations: unknown[] },
  context: Context,
  info: GraphQLResolveInfo,
) => unknown[] {
  const union = schema.getType('_Entity');
  const names = isUnionType(union) ? union.getTypes().map(({ name }) => name) : [];

  async function lookUp(
    representation: unknown,
    context: Context,
    info: GraphQLResolveInfo,
  ): Promise<unknown> {
    const { __typename, id }: Record<string, unknown> = Object(representation);
    const lookup = lookups.get(__typename);
    const rule = typeof __typename === 'string' && rules[__typename]?.__resolveReference;

    if (!lookup || !rule) throw badInput('__typename', `Must be one of ${names.join(', ')}.`);
    if (!isId(id)) throw badInput('id', 'Must be an id.');

    const reference = { id: id.toLowerCase() };
    await requireRule(rule, reference, context, info);
    const entity = await lookup(reference, context, info);
    return entity ? { ...entity, __typename } : null;
  }

  return (_, { representations }, context, info) =>
    meterEntities(context.meter, representations, (one) => lookUp(one, context, info), info);
}
