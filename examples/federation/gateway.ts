import { ApolloGateway, IntrospectAndCompose } from '@apollo/gateway';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginLandingPageDisabled } from '@apollo/server/plugin/disabled';
import fastifyApollo from '@as-integrations/fastify';
import Fastify from 'fastify';
import { type GatewayContext, posternDataSource, serviceDataSource } from './data-sources.ts';

export async function startGateway(urls: { postern: string; [subgraph: string]: string }) {
  // Otherwise the gateway probes cloud metadata addresses, and reports to Apollo.
  process.env.APOLLO_TELEMETRY_DISABLED = 'true';

  const gateway = new ApolloGateway({
    supergraphSdl: new IntrospectAndCompose({
      subgraphs: Object.entries(urls).map(([name, url]) => ({ name, url })),
    }),
    buildService: ({ name, url }) =>
      name === 'postern' ? posternDataSource(url) : serviceDataSource(url),
  });

  const apollo = new ApolloServer<GatewayContext>({
    gateway,
    // Only Postern can check its CSRF token. For the other subgraphs, this option and the absence
    // of CORS headers stop another site from sending requests with a visitor's cookie.
    csrfPrevention: true,
    plugins: [ApolloServerPluginLandingPageDisabled()],
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
  });
  await apollo.start();

  const http = Fastify();
  http.addHook('onClose', () => apollo.stop());
  await http.register(fastifyApollo(apollo), {
    context: async (request, reply) => ({ client: { request, reply } }),
  });

  const origin = await http.listen({ host: '127.0.0.1', port: 0 });
  return { url: `${origin}/graphql`, stop: () => http.close() };
}
