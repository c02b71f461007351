import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { addResolversToSchema } from '@graphql-tools/schema';
import { type GraphQLSchema, parse } from 'graphql';
import type { Rules } from '../rules/rule.ts';
import { entityResolver, isLookup } from './entity-lookups.ts';
import * as resolverAreas from './generated/resolvers.ts';
import * as ruleAreas from './generated/rules.ts';
import { mergeAreas } from './merge-areas.ts';
import { requireRules } from './require-rules.ts';
import { applyRules } from './shield.ts';

const SCHEMA_FOLDER = join(import.meta.dirname, '../../../../schema');

export const rules: Rules = mergeAreas(Object.values(ruleAreas));

export function readTypeDefs(): string {
  return globSync('**/*.graphql', { cwd: SCHEMA_FOLDER })
    .sort()
    .map((file) => readFileSync(join(SCHEMA_FOLDER, file), 'utf8'))
    .join('\n');
}

export function buildSchema(typeDefs = readTypeDefs()): GraphQLSchema {
  const subgraph = buildSubgraphSchema(parse(typeDefs, { noLocation: true }));
  requireRules(subgraph, rules);

  const resolvers = mergeAreas<unknown>(Object.values(resolverAreas));
  const lookups = new Map(
    Object.entries(resolvers).flatMap(([type, { __resolveReference: lookup }]) =>
      isLookup(lookup) ? [[type, lookup] as const] : [],
    ),
  );
  const _entities = entityResolver(subgraph, lookups, rules);

  return applyRules(
    addResolversToSchema({
      schema: subgraph,
      resolvers: { ...resolvers, Query: { ...resolvers.Query, _entities } },
    }),
    rules,
  );
}
