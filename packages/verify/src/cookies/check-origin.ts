import { VerifyError } from '../errors.ts';

export interface RequestFacts {
  method: string | undefined;
  header(name: string): string | null | undefined;
}

const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS'];

function isFromOwnPage({ header }: RequestFacts, origins: readonly string[]): boolean {
  const [origin, site] = [header('origin'), header('sec-fetch-site')];
  if (origin && origins.includes(origin)) return true;
  if (site) return site === 'same-origin';

  // Browsers send no Sec-Fetch-Site over plain HTTP, except to localhost.
  return !!origin && URL.canParse(origin) && new URL(origin).host === header('host');
}

/**
 * Refuses a request that relies on cookies and may change something, unless the browser says that
 * it comes from a page of this origin or of `origins`. SameSite alone would admit a sibling host.
 */
export function checkOrigin(request: RequestFacts, origins: readonly string[]): void {
  // A WebSocket opens with a GET, and CORS does not keep another origin from using it.
  const isSafe = SAFE_METHODS.includes(request.method ?? '') && !request.header('upgrade');
  if (isSafe || isFromOwnPage(request, origins)) return;

  const message =
    'A request that uses cookies to change something must come from a trusted origin.';
  throw new VerifyError('FORBIDDEN', message, { reason: 'CSRF' });
}
