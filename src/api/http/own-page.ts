import { forbidden } from '../../platform/errors/errors.ts';
import type { HttpCall } from './http-call.ts';
import { isLocalRequest } from './local-request.ts';

/**
 * Whether the request comes from a page on Postern's own origin. A same-origin request need not,
 * since an application's host may proxy the API.
 */
export function isOwnPage({ config, request }: Pick<HttpCall, 'config' | 'request'>): boolean {
  const { origin, host } = request.headers;
  if (origin === new URL(config.publicUrl).origin) return true;
  return origin === `http://${host}` && isLocalRequest(request);
}

/**
 * A script on an application's page could otherwise turn HttpOnly cookies into tokens it can read. Only
 * a browser is held to its Origin header, so this guards cookies and proves nothing by itself.
 */
export function requireOwnPage(call: HttpCall): undefined {
  if (isOwnPage(call)) return;

  const { origin } = new URL(call.config.publicUrl);
  throw forbidden('ORIGIN_NOT_ALLOWED', `Only Postern's own pages, at ${origin}, may do this.`);
}
