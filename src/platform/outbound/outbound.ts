import { Agent, fetch, type Response as UndiciResponse } from 'undici';
import type { Phrase } from '../languages/phrase.ts';
import { inEnglish } from '../languages/translator.ts';
import { findUrlProblem, isAllowedPrivateHost } from './check-url.ts';
import { lookupPublic } from './lookup-public.ts';
import { findOutboundError, OutboundError } from './outbound-error.ts';
import { resolveName } from './resolve-name.ts';

interface OutboundRequest {
  method?: string;
  headers?: ConstructorParameters<typeof Headers>[0];
  body?: string | URLSearchParams | Uint8Array | ArrayBuffer | ReadableStream | null;
  signal?: AbortSignal | null;
  /** The time limit from the DNS lookup to the last byte. The default is 10 seconds. */
  timeoutMs?: number;
  /** The size limit of the response body after decompression. The default is 1 MiB. */
  maxBytes?: number;
  /** Return the status and headers as soon as they arrive, and discard the body. */
  ignoreBody?: boolean;
}

/**
 * An HTTP client that guards against server-side request forgery. Every URL that an admin supplied
 * must be fetched through it.
 */
export interface Outbound {
  /** Like `fetch`, with the body already read. Fails with an `OutboundError`. */
  fetch(url: string | URL, request?: OutboundRequest): Promise<Response>;
  /**
   * Validates a URL before it is saved. Returns a phrase to put after the field's name, such as
   * "must be an https:// URL", or undefined if the URL is acceptable.
   */
  findUrlProblem(url: string): Phrase | undefined;
  close(): Promise<void>;
}

const defaultTimeoutMs = 10_000;
const defaultMaxBytes = 1024 * 1024;

export function createOutbound(
  allowedPrivateHosts: readonly string[],
  dnsServers: readonly string[] = [],
): Outbound {
  const publicAgent = new Agent({ connect: { lookup: lookupPublic(resolveName(dnsServers)) } });
  const privateAgent = new Agent();

  async function guardedFetch(target: string | URL, request: OutboundRequest = {}) {
    const problem = findUrlProblem(String(target), allowedPrivateHosts);
    if (problem) throw new OutboundError('REFUSED', inEnglish(problem));

    const url = new URL(target);
    const timeout = AbortSignal.timeout(request.timeoutMs ?? defaultTimeoutMs);

    try {
      const response = await fetch(url, {
        method: request.method,
        headers: [...new Headers(request.headers)],
        body: await encodeBody(request.body),
        redirect: 'manual',
        signal: request.signal ? AbortSignal.any([request.signal, timeout]) : timeout,
        dispatcher: isAllowedPrivateHost(url, allowedPrivateHosts) ? privateAgent : publicAgent,
      });

      return await readResponse(url, response, request);
    } catch (error) {
      throw explain(error, url);
    }
  }

  return {
    fetch: guardedFetch,
    findUrlProblem: (url) => findUrlProblem(url, allowedPrivateHosts),
    close: async () => {
      await Promise.all([publicAgent.destroy(), privateAgent.destroy()]);
    },
  };
}

async function encodeBody(body: OutboundRequest['body']) {
  return body instanceof ReadableStream ? new Response(body).arrayBuffer() : body;
}

async function readResponse(url: URL, response: UndiciResponse, request: OutboundRequest) {
  const { status, body } = response;
  const isRedirect = status >= 300 && status < 400;

  // `cancel` rejects if the body stream has already failed, which does not matter here.
  if (isRedirect || request.ignoreBody) await body?.cancel().catch(() => {});
  if (isRedirect) {
    throw new OutboundError('REDIRECT', `${url.host} answered with a redirect (HTTP ${status}).`);
  }

  const content = request.ignoreBody ? null : await readBody(url, response, request);
  return new Response(content, { status, headers: [...response.headers] });
}

async function readBody(url: URL, { body }: UndiciResponse, request: OutboundRequest) {
  const maxBytes = request.maxBytes ?? defaultMaxBytes;
  const chunks: Uint8Array[] = [];
  let size = 0;

  for await (const chunk of body ?? []) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) {
      throw new OutboundError('TOO_LARGE', `${url.host} answered with over ${maxBytes} bytes.`);
    }
  }
  return size > 0 ? Buffer.concat(chunks) : null;
}

function explain(error: unknown, url: URL): OutboundError {
  const known = findOutboundError(error);
  if (known) return known;

  if (error instanceof Error && error.name === 'TimeoutError') {
    return new OutboundError('TIMEOUT', `${url.host} did not answer in time.`);
  }

  const cause = error instanceof Error ? error.cause : undefined;
  const code = cause instanceof Error && 'code' in cause ? ` (${cause.code})` : '';

  return new OutboundError('UNREACHABLE', `${url.host} could not be reached${code}.`);
}
