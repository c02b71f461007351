import { createRequire } from 'node:module';
import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import type { IMiddlewareFunction } from 'graphql-middleware';
import { unauthenticated } from '../../../platform/errors/errors.ts';
import { identifyCaller } from '../../http/credentials.ts';
import type { Context } from '../context.ts';
import { checkArguments } from '../limits/check-arguments.ts';
import type { Rule, Rules } from '../rules/rule.ts';

// graphql-shield fails to load as an ES module, and both must come from one module system.
const require = createRequire(import.meta.url);
const { rule, shield }: typeof import('graphql-shield') = require('graphql-shield');
const { applyMiddleware }: typeof import('graphql-middleware') = require('graphql-middleware');

type Arguments = Record<string, unknown>;
type Middleware = Record<string, Record<string, IMiddlewareFunction>>;

async function enterRootField(guard: Rule, context: Context, type: string): Promise<void> {
  if (type === 'Mutation') {
    if (context.trail) context.trail.mutations += 1;

    // An earlier field of this document may have ended the session, or changed its authority.
    if (context.mutated && !guard.isPublic) await identifyCaller(context, true);
    context.mutated = true;

    // TOKEN_EXPIRED promises that nothing ran, which no longer holds.
    if (context.credentialError?.code === 'TOKEN_EXPIRED' && !guard.isPublic) {
      context.credentialError = unauthenticated('The access token expired during this request.');
    }
  }

  const { actor, rateLimits } = context;
  if (actor.kind === 'user') await rateLimits.spend('user', actor.user.id);
  if (actor.kind === 'apiKey') await rateLimits.spend('apiKey', actor.key.id);
}

/** Never cached: a result must not outlive a sign-out in the same document. */
function toShieldRule(guard: Rule): ReturnType<ReturnType<typeof rule>> {
  return rule({ cache: 'no_cache' })(
    async (parent: unknown, args: Arguments, context: Context, info: GraphQLResolveInfo) => {
      if (info.path.prev === undefined) await enterRootField(guard, context, info.parentType.name);
      checkArguments(info, args);
      await guard.check(context, args, parent);
      return true;
    },
  );
}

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

/** Wraps the fields that have a rule. The others stay bare, which is faster. */
export function applyRules(schema: GraphQLSchema, rules: Rules): GraphQLSchema {
  const tree = mapFields(rules, (guard, _, field) =>
    field === '__resolveReference' ? undefined : toShieldRule(guard),
  );

  // Without `debug`, Shield turns every error into one denial, and an outage would read as one.
  const generated: unknown = shield(tree, { debug: true }).generate(schema);
  if (!isMiddleware(generated)) throw new Error('Shield gave no middleware by field.');

  return applyMiddleware(
    schema,
    mapFields(generated, (middleware, type, field) => tree[type]?.[field] && middleware),
  );
}

function isMiddleware(value: unknown): value is Middleware {
  return typeof value === 'object' && value !== null && 'Query' in value;
}
