import { type GraphQLResolveInfo, Kind, type SelectionSetNode } from 'graphql';
import { PosternError } from '../../../platform/errors/errors.ts';
import { Shield, shieldOptions } from './load-shield.ts';
import type { Rule, ShieldedContext } from './rule.ts';

/** Lists the fields that are selected directly below a field, whatever their aliases and directives. */
function selectedFields({ fieldNodes, fragments }: GraphQLResolveInfo): string[] {
  const names = new Set<string>();
  // A set is iterated up to what was added last, and holds a fragment once however often it is spread.
  const sets = new Set<SelectionSetNode | undefined>(fieldNodes.map((node) => node.selectionSet));

  for (const set of sets) {
    for (const node of set?.selections ?? []) {
      if (node.kind === Kind.FIELD) names.add(node.name.value);
      else if (node.kind === Kind.INLINE_FRAGMENT) sets.add(node.selectionSet);
      else sets.add(fragments[node.name.value]?.selectionSet);
    }
  }
  return [...names];
}

/**
 * For a field that is the way to others, which have rules of their own. It lets through a caller who
 * lacks only the permission that `required` asks for, if they select nothing but `guarded` fields and
 * the `id` that they gave.
 */
export function unlessOnlySelected<Args extends object>(
  required: Rule<Args>,
  guarded: string[],
): Rule<Args> {
  function onlyPassesThrough(info: GraphQLResolveInfo): boolean {
    const names = selectedFields(info).filter((name) => name !== 'id' && name !== '__typename');
    return names.length > 0 && names.every((name) => guarded.includes(name));
  }

  const shield = Shield.rule({ cache: 'no_cache' })(
    (parent: object, args: Args, context: ShieldedContext, info: GraphQLResolveInfo) =>
      required.shield.resolve(parent, args, context, info, shieldOptions).catch((refusal) => {
        const lacksPermission =
          refusal instanceof PosternError && refusal.details.reason === 'PERMISSION_REQUIRED';
        if (lacksPermission && onlyPassesThrough(info)) return true;
        throw refusal;
      }),
  );
  return { who: `${required.who}, unless every selected field has a rule of its own`, shield };
}
