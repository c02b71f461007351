import type { Check } from '../checks.ts';
import { admit, type Gate } from './admit.ts';
import type { AuthInfo } from './auth-info.ts';
import { answerMetadata } from './metadata.ts';
import { isEventStream, watchToken } from './watch-token.ts';

// Only what is used is named, so that a project without Node's types can import this package.
interface NodeRequest {
  method?: string;
  url?: string;
  /** Express takes the path at which a middleware is mounted off `url`. */
  originalUrl?: string;
  headers: { authorization?: string; accept?: string };
  auth?: unknown;
}

interface NodeResponse {
  statusCode: number;
  readonly destroyed: boolean;
  setHeader(name: string, value: string): unknown;
  appendHeader(name: string, value: string): unknown;
  end(body: string): unknown;
  once(event: 'close', listener: () => void): unknown;
  destroy(): unknown;
}

/**
 * Fits Express and Node's http. It calls `next` only for a request that may go on, with `request.auth`
 * set. It resolves to that auth info, or to undefined if it has answered the request itself.
 */
export type Middleware = (
  request: NodeRequest,
  response: NodeResponse,
  next?: () => void,
) => Promise<AuthInfo | undefined>;

async function send(response: NodeResponse, answer: Response): Promise<undefined> {
  const body = await answer.text();

  response.statusCode = answer.status;
  answer.headers.forEach((value, name) => {
    if (name === 'access-control-expose-headers') response.appendHeader(name, value);
    else response.setHeader(name, value);
  });
  response.end(body);
}

export function nodeMiddleware(gate: Gate, checks: Check[]): Middleware {
  return async (request, response, next) => {
    const [path = ''] = (request.originalUrl ?? request.url ?? '').split('?');
    const outcome =
      answerMetadata(gate, request.method ?? 'GET', path) ?? (await admit(gate, request, checks));
    if (!('claims' in outcome)) return send(response, outcome);

    if (isEventStream(request.headers.accept) && !response.destroyed) {
      const stop = watchToken(gate.verifier, outcome.token, () => response.destroy());
      response.once('close', stop);
    }

    request.auth = outcome;
    next?.();
    return outcome;
  };
}
