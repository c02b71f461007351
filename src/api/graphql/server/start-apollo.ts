import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { Runtime } from '../../../db/runtime.ts';
import type { Context } from '../context.ts';
import { safeRetriesPlugin } from '../retries/safe-retries.ts';
import { buildSchema, rules } from '../schema/build-schema.ts';
import { createDocumentStore } from './document-store.ts';
import { errorsPlugin, formatError } from './errors.ts';
import { identifyCallerPlugin } from './identify-caller.ts';

export async function startApollo({ log }: Runtime): Promise<ApolloServer<Context>> {
  const apollo = new ApolloServer<Context>({
    schema: buildSchema(),
    documentStore: createDocumentStore(),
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
      errorsPlugin,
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
