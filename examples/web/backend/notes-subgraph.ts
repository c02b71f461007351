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
  type VerifierOptions,
} from '@postern/verify';
import Fastify from 'fastify';
import { GraphQLError, parse } from 'graphql';

const typeDefs = parse(readFileSync(new URL('notes.graphql', import.meta.url), 'utf8'));
const MAX_CHARACTERS = 280;
const MAX_NOTES = 100;

/** Builds a validation error in Postern's format, so that the app shows it beside the field. */
function badText(message: string): GraphQLError {
  const fields = [{ field: 'text', message }];
  return new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT', fields } });
}

function createResolvers() {
  const notesByUser = new Map<string, { id: string; text: string }[]>();
  const notesOf = (userId: string) => notesByUser.get(userId) ?? [];

  return {
    User: {
      // The gateway calls this through `_entities`, which bypasses the checks on Query, so it must
      // authorize the caller itself.
      notes(user: { id: string }, _arguments: unknown, context: AuthContext) {
        if (authorize(context).sub === user.id) return notesOf(user.id);
        throw new GraphQLError('These notes are not yours.', { extensions: { code: 'FORBIDDEN' } });
      },
    },
    Mutation: {
      addNote(_root: unknown, input: { text: string }, context: AuthContext) {
        const { sub } = authorize(context);
        const note = { id: randomUUID(), text: input.text.trim() };

        if (!note.text) throw badText('Write something first.');
        if (note.text.length > MAX_CHARACTERS)
          throw badText(`At most ${MAX_CHARACTERS} characters.`);
        if (notesOf(sub).length >= MAX_NOTES) throw badText(`You have ${MAX_NOTES} notes already.`);

        notesByUser.set(sub, [note, ...notesOf(sub)]);
        return note;
      },
      clearNotes(_root: unknown, _arguments: unknown, context: AuthContext) {
        const { sub } = authorize(context, requireRecentAuth());
        const { length } = notesOf(sub);

        notesByUser.delete(sub);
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
