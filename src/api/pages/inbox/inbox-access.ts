import { isIPv4 } from 'node:net';
import type { FastifyRequest } from 'fastify';
import type { Config } from '../../../platform/config/read-config.ts';

export const INBOX_PATH = '/inbox';

const PROXY_HEADER =
  /^(via|forwarded.*|x-forwarded.*|x-original-.*|.*-(real|client|connecting)-ip)$/;

function isLoopback(host: string): boolean {
  const name = host.replace(/^::ffff:/, '');
  return /^((.+\.)?localhost|::1|\[::1\])$/.test(name) || (isIPv4(name) && name.startsWith('127.'));
}

/**
 * Where the inbox is, or null if there is none. It holds the key to every account, and a public
 * URL on another host means a proxy or a tunnel, whose visitors may look just like local ones.
 */
export function inboxUrl(config: Config): string | null {
  const isUsed = !config.production && !config.smtpUrl;
  const isPrivate = isLoopback(new URL(config.publicUrl).hostname);

  return isUsed && isPrivate ? config.baseUrl + INBOX_PATH : null;
}

/** Whether someone at this machine sent the request straight to Postern. */
export function isLocalRequest(request: FastifyRequest): boolean {
  // A site whose name was rebound to 127.0.0.1 still sends that name.
  const host = URL.parse(`http://${request.headers.host}`);
  const isAddressedHere =
    host !== null &&
    isLoopback(host.hostname) &&
    Number(host.port || 80) === request.socket.localPort;

  // Unless told otherwise nginx adds no header, but it speaks HTTP/1.0, which no browser does.
  const isProxied =
    request.raw.httpVersion === '1.0' ||
    Object.keys(request.headers).some((name) => PROXY_HEADER.test(name));

  return isLoopback(request.socket.remoteAddress ?? '') && isAddressedHere && !isProxied;
}
