import { forbidden } from '../../platform/errors/errors.ts';
import type { HttpCall } from './http-call.ts';
import { isLocalRequest } from './local-request.ts';

/** That a request is same-origin is not enough, since an application's host may forward the API. */
export function isOwnPage({ config, remote, request }: HttpCall): boolean {
  if (remote.origin === new URL(config.publicUrl).origin) return true;
  return isLocalRequest(request) && remote.origin === `http://${request.headers.host}`;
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
