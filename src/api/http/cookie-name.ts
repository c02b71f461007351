import type { Application } from '../../core/applications/application.ts';

export type CookieKind = 'access' | 'refresh' | 'csrf' | 'trust';

/** Applications on one host each have their own cookies. */
export function cookieName(application: Application, kind: CookieKind): string {
  return application.isDefault ? `postern_${kind}` : `postern_${kind}_${application.id}`;
}
