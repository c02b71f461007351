import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { buildSubgraphSchema } from '@apollo/subgraph';
import fastifyApollo from '@as-integrations/fastify';
import {
  type AuthContext,
  apolloContext,
  authorize,
  createVerifier,
  requireRecentAuth,
  requireScope,
  type VerifierOptions,
} from '@postern/verify';
import Fastify from 'fastify';
import { GraphQLError, parse } from 'graphql';

const typeDefs = parse(readFileSync(new URL('notes.graphql', import.meta.url), 'utf8'));
const MAX_CHARACTERS = 280;
const MAX_NOTES = 100;

interface Tenant {
  organizationId: string;
}

/** Builds a validation error in Postern's format. */
function badText(message: string): GraphQLError {
  const fields = [{ field: 'text', message }];
  return new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT', fields } });
}

/** The token's `org` claim is the tenant. An id from the caller is only ever compared with it. */
function requireOrganization(context: AuthContext, organizationId: string): void {
  if (authorize(context).org === organizationId) return;
  throw new GraphQLError('This is not your active organization.', {
    extensions: { code: 'FORBIDDEN' },
  });
}

function createResolvers() {
  const notesByOrganization = new Map<string, { id: string; text: string }[]>();
  const notesOf = (organizationId: string) => notesByOrganization.get(organizationId) ?? [];

  return {
    Organization: {
      // The gateway calls this through `_entities`, which bypasses the checks on Query, so it must
      // authorize the caller itself.
      notes({ id }: { id: string }, _arguments: unknown, context: AuthContext) {
        requireOrganization(context, id);
        return notesOf(id);
      },
    },
    Mutation: {
      addNote(_root: unknown, input: Tenant & { text: string }, context: AuthContext) {
        requireOrganization(context, input.organizationId);
        const notes = notesOf(input.organizationId);
        const text = input.text.trim();

        if (!text) throw badText('Write something first.');
        if (text.length > MAX_CHARACTERS) throw badText(`At most ${MAX_CHARACTERS} characters.`);
        if (notes.length >= MAX_NOTES) throw badText(`There are ${MAX_NOTES} notes already.`);

        const note = { id: randomUUID(), text };
        notesByOrganization.set(input.organizationId, [note, ...notes]);
        return note;
      },
      clearNotes(_root: unknown, { organizationId }: Tenant, context: AuthContext) {
        requireOrganization(context, organizationId);
        authorize(context, requireScope('org.update'), requireRecentAuth());
        const { length } = notesOf(organizationId);

        notesByOrganization.delete(organizationId);
        return length;
      },
    },
  };
}

/**
 * Starts the notes subgraph, which keeps its notes in memory. It verifies tokens offline, and
 * learns of a sign-out within a second.
 */
export async function startNotesSubgraph(options: VerifierOptions) {
  const verifier = createVerifier(options);
  await verifier.sync();

  const apollo = new ApolloServer<AuthContext>({
    schema: buildSubgraphSchema([{ typeDefs, resolvers: createResolvers() }]),
    plugins: [ApolloServerPluginInlineTraceDisabled()],
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
  });
  await apollo.start();

  const http = Fastify();
  http.addHook('onClose', () => apollo.stop().finally(verifier.close));
  await http.register(fastifyApollo(apollo), { context: apolloContext(verifier) });

  const origin = await http.listen({ host: '127.0.0.1', port: 0 });
  return { url: `${origin}/graphql`, stop: () => http.close() };
}
