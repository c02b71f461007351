import { type GraphQLSchema, isIntrospectionType, isObjectType, isUnionType } from 'graphql';
import type { RulesByName } from '../rules/rule.ts';

/** Shield allows a field with no rule, so the server does not start while one is missing. */
export function requireRules(schema: GraphQLSchema, rules: RulesByName): void {
  const roots = [schema.getQueryType(), schema.getMutationType()];
  const entities = schema.getType('_Entity');

  const fields = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) =>
      Object.values(type.getFields())
        // Arguments are checked along with the rule.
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
