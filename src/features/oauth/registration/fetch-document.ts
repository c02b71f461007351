// Client ID metadata documents: a client's id is the URL of a JSON document that describes it.
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { isOwnUrl } from '../../../core/oauth/audiences.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { isIdentityScope, splitScope } from '../../../core/oauth/scopes.ts';
import { OutboundError } from '../../../platform/outbound/outbound-error.ts';
import { scopeName } from '../clients/client-input.ts';
import { clientLimits } from '../clients/client-limits.ts';
import { badMetadata, readMetadata, type Settings } from './client-metadata.ts';
import { MIN_CACHE_SECONDS, registrationLimits } from './registration-limits.ts';
import { mayFetchForStranger } from './stranger-url.ts';

export type Fetched =
  | { outcome: 'read'; settings: Settings & { scopes: string[] | null }; seconds: number }
  /** The host did not answer, or said that it is in trouble. */
  | { outcome: 'down'; error: OAuthError }
  | { outcome: 'refused'; error: OAuthError };

export function checkDocumentUrl(call: Call, text: string): void {
  const { max } = registrationLimits.documentUrl;
  const url = text.length <= max && mayFetchForStranger(call, text) ? new URL(text) : undefined;

  // The normal form has no dot segments, and gives each document one id.
  if (url?.href === text && url.pathname !== '/' && !isOwnUrl(call.config, text)) return;
  throw new OAuthError(
    'invalid_client',
    `A client_id that is a URL must be https on a public host, in its normal form, with a path, no port and at most ${max} characters.`,
  );
}

/**
 * Every failure to find a document gets the same error, so that nobody can use Postern to probe a
 * host.
 */
function noDocument(cause: unknown): OAuthError {
  const { max } = registrationLimits.bytes;
  return new OAuthError(
    'invalid_client',
    `No metadata document was found. The URL must answer 200, with no redirect, and at most ${max} bytes of JSON whose client_id is that URL.`,
    cause,
  );
}

function secondsToCache({ headers }: Response): number {
  const control = headers.get('cache-control') ?? '';
  const maxAge = /no-store|no-cache/i.test(control) ? 0 : /\bmax-age="?(\d+)/i.exec(control)?.[1];
  const left = Number(maxAge ?? 0) - (Math.abs(Number(headers.get('age'))) || 0);
  return Math.min(Math.max(left || 0, MIN_CACHE_SECONDS), registrationLimits.cacheSeconds.max);
}

/** A document that lists no scope of any API leaves the choice to each request. */
function readScopes(scope: string): string[] | null {
  const scopes = splitScope(scope).filter(
    (one) => !isIdentityScope(one) && scopeName.safeParse(one).success,
  );
  const { max } = clientLimits.scopes;
  if (scopes.length > max) throw badMetadata('scope', `Must list at most ${max} scopes.`);
  return scopes.length > 0 ? scopes : null;
}

function readDocument(call: Call, url: string, document: object) {
  const defaults = { name: new URL(url).hostname, authMethod: 'none' } as const;
  const { settings, scope } = readMetadata(call, document, defaults);

  const hasSecret = 'client_secret' in document || 'client_secret_expires_at' in document;
  if (hasSecret || settings.authMethod === 'SECRET') {
    throw badMetadata('client_secret', 'A document is public. Use none or private_key_jwt.');
  }
  return { ...settings, scopes: readScopes(scope) };
}

async function readResponse(call: Call, url: string, response: Response): Promise<Fetched> {
  const { status } = response;
  if (status !== 200) {
    const outcome = status >= 500 || status === 429 || status === 408 ? 'down' : 'refused';
    return { outcome, error: noDocument(`The answer was HTTP ${status}.`) };
  }

  const json = await response.json().catch(() => undefined);
  const document = z.looseObject({ client_id: z.literal(url) }).safeParse(json).data;
  if (!document) return { outcome: 'refused', error: noDocument('It is no JSON with that id.') };

  try {
    const settings = readDocument(call, url, document);
    return { outcome: 'read', settings, seconds: secondsToCache(response) };
  } catch (cause) {
    if (!(cause instanceof OAuthError)) throw cause;

    const description = `The metadata document is not valid. ${cause.message}`;
    return { outcome: 'refused', error: new OAuthError('invalid_client', description) };
  }
}

export async function fetchDocument(call: Call, url: string): Promise<Fetched> {
  try {
    const response = await call.outbound.fetch(url, {
      headers: { accept: 'application/json' },
      maxBytes: registrationLimits.bytes.max,
      timeoutMs: registrationLimits.fetchSeconds.max * 1000,
    });
    return await readResponse(call, url, response);
  } catch (cause) {
    if (!(cause instanceof OutboundError)) throw cause;

    const isDown = cause.failure === 'TIMEOUT' || cause.failure === 'UNREACHABLE';
    return { outcome: isDown ? 'down' : 'refused', error: noDocument(cause.message) };
  }
}
