import type { PageSettings } from '../../src/api/pages/hosted/page-settings.ts';

export const container = document.getElementById('page') ?? document.body;

export const settings: PageSettings = JSON.parse(container.dataset.settings ?? '');

type PageName = 'login' | 'account';

/** The address of a page, for the same application. */
export function pageUrl(page: PageName, more: Record<string, string> = {}): string {
  const url = new URL(`${settings.basePath}/${page}${settings.sharedQuery}`, location.href);
  for (const [name, value] of Object.entries(more)) url.searchParams.set(name, value);
  return url.href;
}

export function leaveFor(page: PageName, prompt?: PageSettings['prompt']): void {
  location.replace(pageUrl(page, prompt && { prompt }));
}

/** Whether the address has any of these parameters. */
export function addressHas(...names: string[]): boolean {
  const query = new URLSearchParams(location.search);
  return names.some((name) => query.has(name));
}
