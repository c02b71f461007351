import { encodeBody } from './encode-body.ts';
import { type AnswerError, PosternError, toPosternError } from './errors.ts';
import type { Settings } from './settings.ts';

export interface RequestOptions {
  signal?: AbortSignal;
  /** A mutation that is repeated with the same key runs once, and returns the same response. */
  idempotencyKey?: string;
  headers?: Record<string, string>;
}

export interface Answer<Data = Record<string, unknown>> {
  data?: Data | null;
  errors?: AnswerError[];
}

/** Sends one GraphQL operation and returns its data. Throws the response's first error, if any. */
export async function sendOperation<Data>(
  { url, fetch }: Pick<Settings, 'url' | 'fetch'>,
  query: string,
  variables?: unknown,
  { signal, idempotencyKey, headers }: RequestOptions = {},
): Promise<Data> {
  function unreachable(cause: unknown): never {
    if (signal?.aborted || cause instanceof PosternError) throw cause;
    throw new PosternError('NETWORK_ERROR', `${url.host} cannot be reached.`, {}, cause);
  }

  const body = encodeBody(query, variables);
  const response = await fetch(url, {
    method: 'POST',
    headers: {
      ...(typeof body === 'string'
        ? { 'content-type': 'application/json' }
        : { 'apollo-require-preflight': 'true' }),
      ...(idempotencyKey && { 'idempotency-key': idempotencyKey }),
      ...headers,
    },
    body,
    signal,
  }).catch(unreachable);

  const answer = parseAnswer<Data>(await response.text().catch(unreachable));
  if (answer.errors?.[0]) throw toPosternError(answer.errors[0]);
  if (answer.data) return answer.data;

  throw new PosternError('UNAVAILABLE', `${url} gave no GraphQL answer (HTTP ${response.status}).`);
}

/** Parses a GraphQL response. Anything else, such as a proxy's error page, is treated as empty. */
export function parseAnswer<Data = Record<string, unknown>>(text: string): Answer<Data> {
  try {
    const { data, errors } = JSON.parse(text);
    return { data, errors: Array.isArray(errors) ? errors.filter(Boolean) : undefined };
  } catch {
    return {};
  }
}

/** Adds the headers and options that every request to Postern needs, signed in or not. */
export function addressToPostern(settings: Settings, init: RequestInit = {}): RequestInit {
  const headers = new Headers(init.headers);
  if (settings.applicationId) headers.set('x-application-id', settings.applicationId);
  if (settings.usesCookies) headers.set('x-token-delivery', 'cookie');

  return { ...init, headers, ...(settings.usesCookies && { credentials: 'include' }) };
}
