import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { FastifyInstance } from 'fastify';
import Negotiator from 'negotiator';
import { notFound } from '../../../platform/errors/errors.ts';
import { sendError } from '../../http/errors/error-handler.ts';
import { loadBundle } from './bundle.ts';

/** Under a page's own path, so that it is free on a host that Postern shares with an application. */
export const ASSETS_PATH = '/login/assets';

export function assetRoute(app: FastifyInstance): void {
  app.get<{ Params: { name: string } }>(`${ASSETS_PATH}/:name`, async (request, reply) => {
    const { name } = request.params;
    const asset = (await loadBundle()).assets.get(name);
    if (!asset) return sendError(reply.header('cache-control', 'no-store'), notFound('route'), 404);

    // A file's name has the hash of its content.
    reply
      .type(`text/${name.endsWith('.css') ? 'css' : 'javascript'}; charset=utf-8`)
      .headers({ 'cache-control': 'public, max-age=31536000, immutable', vary: 'accept-encoding' });

    const accepted = new Negotiator(request).encodings(['br', 'gzip']);
    const encoding = (['br', 'gzip'] as const).find((one) => accepted.includes(one));
    return encoding
      ? reply.header('content-encoding', encoding).send(asset[encoding])
      : reply.send(await promisify(gunzip)(asset.gzip));
  });
}
