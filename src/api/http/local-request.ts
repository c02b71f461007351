import { isIPv4 } from 'node:net';
import type { FastifyRequest } from 'fastify';

const PROXY_HEADER =
  /^(via|forwarded.*|x-forwarded.*|x-original-.*|.*-(real|client|connecting)-ip)$/;

export function isLoopback(host: string): boolean {
  const name = host.replace(/^::ffff:/, '');
  return /^((.+\.)?localhost|::1|\[::1\])$/.test(name) || (isIPv4(name) && name.startsWith('127.'));
}

/** Returns whether the request came from this machine directly, and not through a proxy. */
export function isLocalRequest(request: FastifyRequest): boolean {
  // Check the Host header to stop DNS rebinding: a site rebound to 127.0.0.1 sends its own name.
  const host = URL.parse(`http://${request.headers.host}`);
  const isAddressedHere =
    host !== null &&
    isLoopback(host.hostname) &&
    Number(host.port || 80) === request.socket.localPort;

  // By default nginx adds no proxy header, but it uses HTTP/1.0, which no browser does.
  const isProxied =
    request.raw.httpVersion === '1.0' ||
    Object.keys(request.headers).some((name) => PROXY_HEADER.test(name));

  return isLoopback(request.socket.remoteAddress ?? '') && isAddressedHere && !isProxied;
}
