import { inBrowser, type Settings } from './settings.ts';

export interface SignInPageOptions {
  /** One of the application's redirect URLs. By default the first one on this page's origin. */
  redirectUrl?: string;
  /** Opens the page on signing up. */
  screen?: 'signIn' | 'signUp';
  /**
   * By default, someone who is signed in to another application comes back with no prompt. `login`
   * asks them to sign in again, and `select_account` lets them choose another account.
   */
  prompt?: 'login' | 'select_account';
  /** An email address to fill in. */
  loginHint?: string;
  /** A language tag to use in place of the browser's. */
  locale?: string;
  /** Any text, such as the page to return to. It stays on this device. */
  returnTo?: string;
  /** Takes this page's place in the history, so that Back does not lead to a page that leaves again. */
  replace?: boolean;
}

export interface AccountPageOptions {
  /** Where the page's link back leads, on an origin of the application. By default this page. */
  returnUrl?: string;
  locale?: string;
}

/** Whether a URL has a code from Postern's `/login`, and not a `code` that means something else. */
export function isHandOverUrl(url: string | URL): boolean {
  return new URL(url).searchParams.get('code')?.startsWith('login.') ?? false;
}

export function hostedPageUrl(
  { pagesUrl, applicationId }: Settings,
  page: 'login' | 'account',
  parameters: Record<string, string | undefined>,
): string {
  const url = new URL(page, pagesUrl);
  for (const [name, value] of Object.entries({ applicationId, ...parameters })) {
    if (value) url.searchParams.set(name, value);
  }
  return url.href;
}

export function accountUrl(settings: Settings, options: AccountPageOptions = {}): string {
  // The query is left out, since it may hold something that is not for a URL on another host.
  const here = inBrowser() ? location.origin + location.pathname : undefined;
  const { returnUrl = here, locale } = options;
  return hostedPageUrl(settings, 'account', { returnUrl, locale });
}
