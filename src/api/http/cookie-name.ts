import type { Application } from '../../core/applications/application.ts';

export type CookieKind = 'access' | 'refresh' | 'csrf' | 'trust';

/** Returns a cookie's name. It is specific to the application, since several may share a host. */
export function cookieName(application: Application, kind: CookieKind): string {
  return application.isDefault ? `postern_${kind}` : `postern_${kind}_${application.id}`;
}
