import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type BuiltGraphiql, buildGraphiql } from './build-graphiql.ts';

/** Returns whether a browser is opening the endpoint as a page, rather than sending a query. */
export function wantsGraphiql(request: FastifyRequest): boolean {
  const reads = request.method === 'GET' || request.method === 'HEAD';
  const acceptsHtml = request.headers.accept?.includes('text/html') ?? false;

  return reads && acceptsHtml && !/[?&](query|extensions)=/.test(request.url);
}

/** Returns the handler that serves GraphiQL. The page is built on the first request for it. */
export function serveGraphiql(inboxUrl: () => string | null) {
  let building: Promise<BuiltGraphiql> | undefined;

  return async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    building ??= buildGraphiql(inboxUrl()).catch((error: unknown) => {
      building = undefined;
      throw error;
    });
    const { gzipped, scriptHash } = await building;
    const etag = `W/"${scriptHash}"`;

    reply.type('text/html; charset=utf-8').headers({
      'content-security-policy': contentSecurityPolicy(scriptHash),
      'cache-control': 'private, no-cache',
      vary: 'Accept, Accept-Encoding',
      etag,
    });

    if (request.headers['if-none-match'] === etag) return reply.code(304).send();
    if (request.headers['accept-encoding']?.includes('gzip')) {
      return reply.header('content-encoding', 'gzip').send(gzipped);
    }

    return reply.send(Readable.from([gzipped]).pipe(createGunzip()));
  };
}

// The editor injects styles at runtime, and starts its workers from blob URLs.
function contentSecurityPolicy(scriptHash: string): string {
  return [
    "default-src 'none'",
    `script-src 'sha256-${scriptHash}' blob:`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    'font-src data:',
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
