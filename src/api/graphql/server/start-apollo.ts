import { ApolloServer, type DocumentStore } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { GraphQLSchema } from 'graphql';
import type { Runtime } from '../../../db/runtime.ts';
import type { Context } from '../context.ts';
import { errorLimits } from '../limits/limits.ts';
import { meterFields } from '../meter/meter-fields.ts';
import { safeRetriesPlugin } from '../retries/safe-retries.ts';
import { buildSchema, rules } from '../schema/build-schema.ts';
import { checkOperationHooks } from './admit-request.ts';
import { errorsHooks, formatError } from './errors.ts';
import { identifyCallerPlugin } from './identify-caller.ts';
import { meterAnswerHooks } from './meter-answer.ts';

/** Every plugin adds several promises to each request, so hooks that keep no state share one. */
const hooks = { ...checkOperationHooks, ...meterAnswerHooks, ...errorsHooks };

/** It holds no state, so the servers that tests start in one process share it. */
let schema: GraphQLSchema | undefined;

export async function startApollo(
  { log }: Runtime,
  documentStore: DocumentStore,
): Promise<ApolloServer<Context>> {
  schema ??= meterFields(buildSchema());

  const apollo = new ApolloServer<Context>({
    schema,
    documentStore,
    validationOptions: { maxErrors: errorLimits.errors.max },
    executionOptions: { maxCoercionErrors: errorLimits.errors.max },
    logger: log,
    formatError,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    // Apollo's check is not needed: a GET runs no mutation, a POST must be JSON or come from a
    // signed-in user, and a mutation that uses cookies needs Postern's own CSRF token.
    csrfPrevention: false,
    plugins: [
      identifyCallerPlugin(rules),
      safeRetriesPlugin,
      { requestDidStart: async () => hooks },
      // The first two plugins would wrap every field, and the others would contact Apollo's
      // servers.
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });

  await apollo.start();
  return apollo;
}
