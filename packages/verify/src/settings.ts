export interface VerifierOptions {
  /** Postern's public URL, as in the `iss` claim. */
  issuer: string;
  /** The application's audience, or several. */
  audience: string | string[];
  /** A key from `postern service-keys create`. Without it, revocations are not checked. */
  serviceKey?: string;
  /** Where this service reaches Postern, with any path prefix. By default, `issuer`. */
  url?: string;
  /** For how many seconds to keep accepting tokens when the feed cannot be read. By default 60. */
  maxStaleness?: number;
  /**
   * What to do after `maxStaleness`: `refuse`, the default, fails with UNAVAILABLE, and `continue`
   * keeps using the revocations that are already known.
   */
  whenStale?: 'refuse' | 'continue';
  /** By how many seconds this machine's clock may be ahead of Postern's. By default 0. */
  clockTolerance?: number;
  /** Called once when reading the feed or the keys starts to fail. By default, `console.warn`. */
  onError?: (error: Error) => void;
  fetch?: typeof fetch;
}

export type Settings = Required<Omit<VerifierOptions, 'serviceKey'>> &
  Pick<VerifierOptions, 'serviceKey'>;

export function readUrl(name: string, value: unknown): string {
  if (typeof value === 'string' && /^https?:\/\//.test(value) && URL.canParse(value)) {
    return value.replace(/\/+$/, '');
  }
  throw new TypeError(`${name} must be an http or https URL.`);
}

function readSeconds(name: string, value: number, least: number): number {
  if (typeof value === 'number' && value >= least) return value;
  throw new TypeError(`${name} must be a number of seconds, at least ${least}.`);
}

export function readOptions(options: VerifierOptions): Settings {
  const { audience, whenStale = 'refuse' } = options;
  // A key that was read from a file or a command often ends with a line break.
  const serviceKey = options.serviceKey?.trim();

  const audiences = [audience].flat();
  if (audiences.length === 0 || !audiences.every((one) => one && typeof one === 'string')) {
    throw new TypeError('audience is required. That of the default application is "postern".');
  }
  if (serviceKey !== undefined && !/^[\w-]+$/.test(serviceKey)) {
    throw new TypeError('serviceKey must be a key from "postern service-keys create".');
  }
  if (whenStale !== 'refuse' && whenStale !== 'continue') {
    throw new TypeError('whenStale must be "refuse" or "continue".');
  }

  const onError = options.onError ?? ((error) => console.warn(`@postern/verify: ${error.message}`));

  return {
    issuer: readUrl('issuer', options.issuer),
    url: readUrl('url', options.url ?? options.issuer),
    audience,
    serviceKey,
    whenStale,
    maxStaleness: readSeconds('maxStaleness', options.maxStaleness ?? 60, 1),
    clockTolerance: readSeconds('clockTolerance', options.clockTolerance ?? 0, 0),
    // The handler runs in its own microtask, so it cannot stop the feed by throwing.
    onError: (error) => queueMicrotask(() => onError(error)),
    fetch: (input, init) => (options.fetch ?? fetch)(input, init),
  };
}
