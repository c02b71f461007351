import { readOptions, readUrl, type Settings, type VerifierOptions } from '../settings.ts';
import { createVerifier, type Verifier } from '../verifier.ts';

/** What happened, and a link onwards. */
export interface Notice {
  kind: 'signInNeeded' | 'signInFailed' | 'forbidden' | 'unavailable';
  message: string;
  href: string;
}

export interface ServerAuthOptions extends VerifierOptions {
  /** A key from `postern service-keys create NAME --renew-sessions`. It also reads revocations. */
  serviceKey: string;
  /** By default, the default application. */
  applicationId?: string;
  /** The origin at which browsers reach this app. An app with several gives a function. */
  appUrl: string | ((request: Request) => string);
  /** Where the routes of `handle` are. By default `/api/postern`. */
  basePath?: string;
  /** A sign-in page of your own, which is given `?returnTo=`. By default Postern's `/login` is used. */
  signInPath?: string;
  /** Other origins whose pages may send changes with the session's cookies. */
  origins?: string[];
  /** Returns the visitor's IP address, which Postern believes if this server is a trusted proxy. */
  clientIp?: (request: Request) => string | null | undefined;
  /** Draws the page for a person who is turned away, in place of a plain one in English. */
  errorPage?: (notice: Notice, request: Request) => string;
  /** Takes the place of the verifier that these options would make, as in a unit test. */
  verifier?: Verifier;
}

export interface ServerSettings
  extends Settings,
    Pick<ServerAuthOptions, 'clientIp' | 'errorPage'> {
  applicationId: string | undefined;
  /** Postern's public URL with its path prefix, which `iss` may lack. */
  pagesUrl: string;
  basePath: string;
  signInPath: string;
  origins: string[];
  verifier: Verifier;
  originOf(request: Request): string;
}

function readPath(name: string, value: string): string {
  if (/^(\/[\w.~-]+)+$/.test(value)) return value;
  throw new TypeError(`${name} must be a path such as /auth, with no slash at its end.`);
}

export function readServerOptions(options: ServerAuthOptions): ServerSettings {
  if (!options.serviceKey) {
    throw new TypeError(
      'serviceKey is required. Make one with "postern service-keys create NAME --renew-sessions".',
    );
  }

  const originIn = (name: string, url: string) => new URL(readUrl(name, url)).origin;
  const { appUrl } = options;
  if (typeof appUrl !== 'function') originIn('appUrl', appUrl);
  const basePath = readPath('basePath', options.basePath ?? '/api/postern');

  const settings = readOptions(options);
  const prefix = new URL(settings.url).pathname.replace(/\/$/, '');

  return {
    ...settings,
    pagesUrl: settings.issuer.endsWith(prefix) ? settings.issuer : settings.issuer + prefix,
    applicationId: options.applicationId?.toLowerCase() || undefined,
    basePath,
    signInPath: readPath('signInPath', options.signInPath ?? `${basePath}/sign-in`),
    origins: (options.origins ?? []).map((origin) => originIn('Each of origins', origin)),
    clientIp: options.clientIp,
    errorPage: options.errorPage,
    originOf: (request) =>
      originIn('appUrl', typeof appUrl === 'string' ? appUrl : appUrl(request)),
    verifier: options.verifier ?? createVerifier(options),
  };
}
