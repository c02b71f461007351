import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { addResolversToSchema } from '@graphql-tools/schema';
import { type GraphQLFieldResolver, type GraphQLSchema, parse } from 'graphql';
import type { AnyRule, RulesByName } from '../rules/rule.ts';
import { applyRules } from './apply-rules.ts';
import { entityResolver, hasLookup } from './entity-lookups.ts';
import * as resolverAreas from './generated/resolvers.ts';
import * as ruleAreas from './generated/rules.ts';
import { mergeAreas } from './merge-areas.ts';
import { requireRules } from './require-rules.ts';

const SCHEMA_FOLDER = join(import.meta.dirname, '../../../../schema');

export const rules: RulesByName = mergeAreas<Record<string, AnyRule>>(Object.values(ruleAreas));

export function readTypeDefs(): string {
  return globSync('**/*.graphql', { cwd: SCHEMA_FOLDER })
    .sort()
    .map((file) => readFileSync(join(SCHEMA_FOLDER, file), 'utf8'))
    .join('\n');
}

/** The subgraph library prints the whole schema each time that anyone asks for `_service`. */
function printServiceOnce(subgraph: GraphQLSchema): GraphQLFieldResolver<unknown, unknown> {
  const print = subgraph.getQueryType()?.getFields()._service?.resolve;
  let service: unknown;

  return (...given) => {
    service ??= print?.(...given);
    return service;
  };
}

export function buildSchema(typeDefs = readTypeDefs()): GraphQLSchema {
  const subgraph = buildSubgraphSchema(parse(typeDefs, { noLocation: true }));
  requireRules(subgraph, rules);

  const resolvers = mergeAreas<object>(Object.values(resolverAreas));
  const lookups = new Map(
    Object.entries(resolvers).flatMap(([type, fields]) =>
      hasLookup(fields) ? [[type, fields.__resolveReference] as const] : [],
    ),
  );
  const _entities = entityResolver(subgraph, lookups, rules);
  const _service = printServiceOnce(subgraph);

  return applyRules(
    addResolversToSchema({
      schema: subgraph,
      resolvers: { ...resolvers, Query: { ...resolvers.Query, _entities, _service } },
    }),
    rules,
  );
}
