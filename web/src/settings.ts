import type { PageSettings } from '../../src/api/pages/hosted/page-settings.ts';

export const container = document.getElementById('page') ?? document.body;

export const settings: PageSettings = JSON.parse(container.dataset.settings ?? '');

/** Goes to the other page, for the same application. */
export function leaveFor(page: 'login' | 'account'): void {
  location.replace(`${settings.basePath}/${page}${settings.sharedQuery}`);
}
