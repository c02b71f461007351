import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { selectApplication } from '../../../core/applications/application.ts';
import { limitByIp } from '../../../core/call/call.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { readCall } from '../../http/read-call.ts';
import { described, failure, json, outage } from '../../rest/openapi/operation.ts';
import { ANY_ORIGIN, allowPreflight } from '../any-origin.ts';
import { providerMetadata } from './provider-metadata.ts';

const documents = [
  {
    path: '/.well-known/openid-configuration',
    id: 'getOpenIdConfiguration',
    summary: 'The metadata of the OpenID provider',
  },
  {
    path: '/.well-known/oauth-authorization-server',
    id: 'getAuthorizationServerMetadata',
    summary: 'The same metadata, where RFC 8414 looks for it',
  },
];

const answers = {
  200: json('The endpoints, and what they support.', z.looseObject({ issuer: z.string() })),
  429: failure('The budget `discovery` is spent.'),
  503: outage,
};

async function sendMetadata(runtime: Runtime, reply: FastifyReply): Promise<FastifyReply> {
  reply.headers(ANY_ORIGIN);
  const call = readCall(runtime, await selectApplication(runtime), reply.request);
  await limitByIp(call, 'discovery');

  const metadata = await providerMetadata(call);
  return reply.header('cache-control', 'public, max-age=60').send(metadata);
}

export function discoveryRoutes(app: FastifyInstance, runtime: Runtime): void {
  for (const { path, id, summary } of documents) {
    app.get(path, described({ id, summary, answers }), (_, reply) => sendMetadata(runtime, reply));
    allowPreflight(app, path, ['GET']);
  }
}

/**
 * Clients work out the documents' URLs from the issuer alone, which can lead outside the path
 * prefix: the issuer may lack the prefix, and RFC 8414 puts an issuer's path last.
 */
export function discoveryRoutesOutsidePrefix(root: FastifyInstance, runtime: Runtime): void {
  const { publicUrl, baseUrl } = runtime.config;
  const issuerPath = new URL(publicUrl).pathname;

  for (const { path } of documents) {
    if (publicUrl !== baseUrl) {
      root.get(path, (_, reply) => sendMetadata(runtime, reply));
      allowPreflight(root, path, ['GET']);
    }
    if (issuerPath === '/') continue;

    // A wildcard, because the router would take a colon in the issuer's path for a parameter.
    root.get(`${path}/*`, async ({ url }, reply) => {
      if (url.split('?')[0] !== path + issuerPath) throw notFound('route');
      return sendMetadata(runtime, reply);
    });
    allowPreflight(root, `${path}/*`, ['GET']);
  }
}
