import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginInlineTraceDisabled } from '@apollo/server/plugin/disabled';
import { buildSubgraphSchema } from '@apollo/subgraph';
import fastifyApollo from '@as-integrations/fastify';
import {
  type AuthContext,
  apolloContext,
  authorize,
  createVerifier,
  type VerifierOptions,
} from '@postern/verify';
import Fastify from 'fastify';
import { parse } from 'graphql';

const typeDefs = parse(`
  extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])

  type Query {
    "Everyone's posts, for anyone who is signed in."
    posts: [Post!]!
  }

  type Mutation {
    addPost(text: String!): Post!
  }

  type Post {
    text: String!
    "Nullable, because Postern decides who may see a user."
    author: User
  }

  type User @key(fields: "id") {
    id: ID!
    posts: [Post!]!
  }
`);

interface Post {
  text: string;
  authorId: string;
}

/** Starts an example of a service of your own. It shares no database with Postern. */
export async function startPostsSubgraph(tokens: VerifierOptions) {
  const verifier = createVerifier(tokens);
  // Sync now, so that a wrong URL or service key fails at startup instead of on the first request.
  await verifier.sync().catch((error: unknown) => {
    verifier.close();
    throw error;
  });

  const posts: Post[] = [];

  const resolvers = {
    Query: {
      posts(_root: unknown, _arguments: unknown, context: AuthContext) {
        authorize(context);
        return posts;
      },
    },
    Mutation: {
      addPost(_root: unknown, { text }: { text: string }, context: AuthContext) {
        const post = { text, authorId: authorize(context).sub };
        posts.push(post);
        return post;
      },
    },
    Post: {
      author: (post: Post) => ({ id: post.authorId }),
    },
    User: {
      // The gateway calls this through `_entities`, which bypasses the checks on Query, so it must
      // authorize the caller itself.
      posts(user: { id: string }, _arguments: unknown, context: AuthContext) {
        authorize(context);
        return posts.filter((post) => post.authorId === user.id);
      },
    },
  };

  const apollo = new ApolloServer<AuthContext>({
    schema: buildSubgraphSchema([{ typeDefs, resolvers }]),
    plugins: [ApolloServerPluginInlineTraceDisabled()],
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
  });
  await apollo.start();

  const http = Fastify();
  http.addHook('onClose', async () => {
    verifier.close();
    await apollo.stop();
  });
  await http.register(fastifyApollo(apollo), { context: apolloContext(verifier) });

  const origin = await http.listen({ host: '127.0.0.1', port: 0 });
  return { url: `${origin}/graphql`, stop: () => http.close() };
}
