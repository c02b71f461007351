import { type GraphQLSchema, isIntrospectionType, isObjectType, isUnionType } from 'graphql';
import type { RulesByName } from '../rules/rule.ts';

/**
 * Throws at startup if a root field, a field with arguments or an entity lookup has no rule. Shield
 * would otherwise allow everyone to use it.
 */
export function requireRules(schema: GraphQLSchema, rules: RulesByName): void {
  const roots = [schema.getQueryType(), schema.getMutationType()];
  const entities = schema.getType('_Entity');

  const fields = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) =>
      Object.values(type.getFields())
        // A field with arguments needs a rule, because arguments are checked along with the rule.
        .filter((field) => roots.includes(type) || field.args.length > 0)
        .map((field) => ({ type: type.name, field: field.name })),
    );
  const lookups = (isUnionType(entities) ? entities.getTypes() : []).map(({ name }) => ({
    type: name,
    field: '__resolveReference',
  }));

  const missing = [...fields, ...lookups].filter(({ type, field }) => !rules[type]?.[field]);
  if (missing.length > 0) {
    const names = missing.map(({ type, field }) => `${type}.${field}`);
    throw new Error(`These fields have no rule: ${names.join(', ')}`);
  }
}
