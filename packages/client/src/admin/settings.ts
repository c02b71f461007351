import { PosternError } from '../errors.ts';
import { inBrowser } from '../settings.ts';

export interface AdminClientOptions {
  /** Postern's GraphQL endpoint. */
  url: string;
  /** A key from `postern admin-keys create`. */
  adminKey: string;
  /** The application whose policy and mail apply. It must be in the key's directory. */
  applicationId?: string;
  /** How often a request that failed for a passing reason is sent again. By default 4. */
  retries?: number;
  /** Seconds to wait for one answer. By default 30. */
  timeout?: number;
  /** The most seconds to wait before a retry. A longer `retryAfter` is thrown. By default 60. */
  maxRetryDelay?: number;
  fetch?: typeof fetch;
}

export interface AdminSettings {
  url: URL;
  headers: Record<string, string>;
  retries: number;
  timeout: number;
  maxRetryDelay: number;
  fetch: typeof fetch;
}

const MAX_RETRIES = 20;
const MAX_SECONDS = 3600;

function readNumber(name: string, value: number, least: number, most: number): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw new TypeError(`${name} must be a number from ${least} to ${most}.`);
}

function readUrl(url: string): URL {
  if (/^https?:\/\//.test(url) && URL.canParse(url)) return new URL(url);
  throw new TypeError(
    "url must be Postern's GraphQL endpoint, such as https://id.example/graphql.",
  );
}

/** Postern answers a wrong path with NOT_FOUND, which a caller would take for a missing user. */
async function refuseWrongPath(response: Response): Promise<Response> {
  if (response.status !== 404) return response;

  await response.body?.cancel();
  throw new PosternError(
    'UNAVAILABLE',
    "HTTP 404. Is url Postern's GraphQL endpoint, which ends in /graphql?",
  );
}

export function readAdminOptions(options: AdminClientOptions): AdminSettings {
  // A simulated browser, such as jsdom, has Node's `process`.
  if (inBrowser() && !('process' in globalThis)) {
    throw new TypeError('An admin key must stay on a server. In a browser, use createClient.');
  }

  // A key that was read from a file or a command often ends with a line break.
  const adminKey = String(options.adminKey).trim();
  if (!/^postern_admin_[\w-]+$/.test(adminKey)) {
    throw new TypeError('adminKey must be a key from "postern admin-keys create".');
  }

  const { applicationId } = options;
  return {
    url: readUrl(options.url),
    headers: {
      authorization: `Bearer ${adminKey}`,
      ...(applicationId && { 'x-application-id': applicationId }),
    },
    retries: readNumber('retries', options.retries ?? 4, 0, MAX_RETRIES),
    timeout: readNumber('timeout', options.timeout ?? 30, 0.001, MAX_SECONDS),
    maxRetryDelay: readNumber('maxRetryDelay', options.maxRetryDelay ?? 60, 0, MAX_SECONDS),
    fetch: (input, init) => (options.fetch ?? fetch)(input, init).then(refuseWrongPath),
  };
}
