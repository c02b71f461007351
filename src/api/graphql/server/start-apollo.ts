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
    // A GET runs no mutation, a POST must be JSON or signed in, and cookies need Postern's own CSRF token.
    csrfPrevention: false,
    plugins: [
      identifyCallerPlugin(rules),
      safeRetriesPlugin,
      errorsPlugin,
      // The first two would wrap every field, and the others would call out to Apollo.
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
