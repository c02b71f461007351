import { requestCsrfToken, requestSignOut } from './session-requests.ts';
import type { SessionStore } from './session-store.ts';
import type { Settings } from './settings.ts';

/** The ways of signing out. Call them under the store's lock. */
export function createSignOuts(settings: Settings, store: SessionStore) {
  const { storage, usesCookies } = settings;
  const unconfirmedName = `${settings.name}.leaving`;

  /** Leaves a note until Postern has answered, since the session is forgotten either way. */
  async function confirm(request: Promise<void>): Promise<void> {
    await Promise.all([request, storage.setItem(unconfirmedName, 'true')]);
    await storage.removeItem(unconfirmedName);
  }

  return {
    isUnconfirmed: async () => !usesCookies && Boolean(await storage.getItem(unconfirmedName)),
    forgetUnconfirmed: async () => usesCookies || storage.removeItem(unconfirmedName),

    async ofApplication(): Promise<void> {
      const stored = await store.read();

      if (usesCookies) {
        // Only Postern can remove its HttpOnly cookies, so the stored session is kept until it has.
        const csrfToken = await requestCsrfToken(settings);
        if (csrfToken) await requestSignOut(settings, { csrfToken }, 'application');
        return store.write(null);
      }

      // The request starts first, since a page may leave as soon as it hears of the sign-out.
      const request = stored?.refreshToken && requestSignOut(settings, stored, 'application');
      const steps = [request && confirm(request), store.write(null)];
      // Even if the request fails, the lock is held until the session is forgotten.
      await Promise.allSettled(steps);
      await Promise.all(steps);
    },

    async ofBrowser(): Promise<void> {
      const held = usesCookies
        ? { csrfToken: await requestCsrfToken(settings) }
        : await store.read();
      await requestSignOut(settings, held ?? {}, 'browser');
      await store.write(null);
    },
  };
}
