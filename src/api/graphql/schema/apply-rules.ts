import type { GraphQLSchema } from 'graphql';
import type { IMiddlewareFunction } from 'graphql-middleware';
import { applyMiddleware, Shield, shieldOptions } from '../rules/load-shield.ts';
import type { RulesByName } from '../rules/rule.ts';
import { enterField } from './enter-field.ts';

type Middleware = Record<string, Record<string, IMiddlewareFunction>>;

function mapFields<From, To>(
  types: Record<string, Record<string, From>>,
  convert: (entry: From, type: string, field: string) => To | undefined,
): Record<string, Record<string, To>> {
  const mapped: Record<string, Record<string, To>> = {};

  for (const [type, fields] of Object.entries(types)) {
    for (const [field, entry] of Object.entries(fields)) {
      const converted = convert(entry, type, field);
      if (converted !== undefined) mapped[type] = { ...mapped[type], [field]: converted };
    }
  }
  return mapped;
}

/** Wraps the fields that have a rule in Shield's middleware. Others stay unwrapped, for speed. */
export function applyRules(schema: GraphQLSchema, rules: RulesByName): GraphQLSchema {
  const tree = mapFields(rules, (rule, _, field) =>
    field === '__resolveReference' ? undefined : enterField(rule),
  );

  const generated: unknown = Shield.shield(tree, shieldOptions).generate(schema);
  if (!isMiddleware(generated)) throw new Error('Shield gave no middleware by field.');

  return applyMiddleware(
    schema,
    mapFields(generated, (middleware, type, field) => tree[type]?.[field] && middleware),
  );
}

function isMiddleware(value: unknown): value is Middleware {
  return typeof value === 'object' && value !== null && 'Query' in value;
}
