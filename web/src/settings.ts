import type { PageSettings } from '../../src/api/pages/hosted/page-settings.ts';

export const container = document.getElementById('page') ?? document.body;

export const settings: PageSettings = JSON.parse(container.dataset.settings ?? '');

/** Goes to the other page, for the same application. */
export function leaveFor(page: 'login' | 'account', prompt?: PageSettings['prompt']): void {
  const url = new URL(`${settings.basePath}/${page}${settings.sharedQuery}`, location.href);
  if (prompt) url.searchParams.set('prompt', prompt);
  location.replace(url);
}
