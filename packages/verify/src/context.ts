import { type Claims, isMachine } from './claims.ts';
import { checkOrigin } from './cookies/check-origin.ts';
import { accessCookies } from './cookies/read-cookies.ts';
import { verifyFirst } from './cookies/verify-cookies.ts';
import { userRequired, VerifyError } from './errors.ts';
import type { Verifier } from './verifier.ts';

export interface AuthContext {
  /** Null for a request with no token. */
  claims: Claims | null;
}

export interface RequestOptions {
  /** Whether to accept client-credentials tokens, which name no user. By default false. */
  allowMachines?: boolean;
  /** Whether a request with no bearer token may use the access cookie. By default false. */
  cookies?: boolean | CookieOptions;
}

export interface CookieOptions {
  /** Whose cookie to read. By default, the default application's. */
  applicationId?: string;
  /** The origins, besides the service's own, whose pages may send changes with the cookie. */
  origins?: string[];
}

interface HasHeaders {
  headers: { get(name: string): string | null | undefined } | { authorization?: string };
}

/** A request of Node, Express, Fastify or the Fetch standard, bare or as Apollo passes it. */
export type IncomingRequest = HasHeaders | { req: HasHeaders } | { request: HasHeaders };

function bareRequest(incoming: IncomingRequest): HasHeaders {
  if ('headers' in incoming) return incoming;
  return 'request' in incoming ? incoming.request : incoming.req;
}

function headerOf(incoming: IncomingRequest, name: string): string | null | undefined {
  const { headers } = bareRequest(incoming);
  return 'get' in headers && typeof headers.get === 'function'
    ? headers.get(name)
    : Object(headers)[name];
}

export function authorizationOf(incoming: IncomingRequest): string | null | undefined {
  return headerOf(incoming, 'authorization');
}

export function bearerTokenOf(authorization: string | null | undefined): string | undefined {
  return /^bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
}

async function verifyBearer(verifier: Pick<Verifier, 'verify'>, request: IncomingRequest) {
  const authorization = authorizationOf(request);
  if (!authorization) return null;

  const token = bearerTokenOf(authorization);
  if (!token) throw new VerifyError('UNAUTHENTICATED', 'Send "Authorization: Bearer TOKEN".');
  return verifier.verify(token);
}

async function verifyCookie(
  verifier: Pick<Verifier, 'verify'>,
  request: IncomingRequest,
  { applicationId, origins = [] }: CookieOptions,
) {
  const header = (name: string) => headerOf(request, name);
  const tokens = accessCookies(header('cookie'), applicationId);
  if (tokens.length === 0) return null;

  checkOrigin({ method: Object(bareRequest(request)).method, header }, origins);
  return (await verifyFirst(verifier, tokens)).claims;
}

/** Whether the request means to use a bearer token, and not some proxy's Basic authentication. */
export function hasBearer(request: IncomingRequest): boolean {
  return /^bearer\b/i.test(authorizationOf(request) ?? '');
}

/**
 * Returns the claims of a request's bearer token or, if allowed, its access cookie. Returns null if
 * it has neither, and throws if it is invalid.
 */
export async function verifyRequest(
  verifier: Pick<Verifier, 'verify'>,
  request: IncomingRequest,
  { allowMachines = false, cookies = false }: RequestOptions = {},
): Promise<Claims | null> {
  const claims =
    cookies && !hasBearer(request)
      ? await verifyCookie(verifier, request, cookies === true ? {} : cookies)
      : await verifyBearer(verifier, request);

  if (claims && isMachine(claims) && !allowMachines) throw userRequired('A machine');
  return claims;
}

/**
 * A `context` function for Apollo Server. A bad token fails the request before any resolver runs,
 * which is what makes it safe for a client to refresh and resend.
 */
export function apolloContext(
  verifier: Pick<Verifier, 'verify'>,
  options?: RequestOptions,
): (request: IncomingRequest) => Promise<AuthContext> {
  return async (request) => {
    try {
      return { claims: await verifyRequest(verifier, request, options) };
    } catch (error) {
      throw error instanceof VerifyError ? forApollo(error, request) : error;
    }
  };
}

/**
 * Returns whether the request is a gateway's entity lookup. The gateway may already have run a
 * mutation in another subgraph, so the client must not resend the operation.
 */
function asksForEntities(incoming: IncomingRequest): boolean {
  const { req, request } = Object(incoming);
  return Array.isArray((req ?? request ?? incoming).body?.variables?.representations);
}

/**
 * Sets the error's HTTP status to 200. Apollo would otherwise respond with 500, and gateways hide
 * the errors of such a response.
 */
function forApollo({ message, extensions, cause }: VerifyError, request: IncomingRequest): Error {
  const reason = asksForEntities(request) ? 'ENTITY_LOOKUP' : extensions.reason;
  const error = new VerifyError(extensions.code, message, { reason, cause });
  return Object.assign(error, { extensions: { ...error.extensions, http: { status: 200 } } });
}
