import type { Check } from '../checks.ts';
import { VerifyError } from '../errors.ts';
import { createVerifier, type Verifier } from '../verifier.ts';
import { admit } from './admit.ts';
import type { AuthInfo } from './auth-info.ts';
import { challengeFor } from './challenge.ts';
import {
  answerMetadata,
  describeResource,
  type ResourceMetadata,
  type ResourceOptions,
} from './metadata.ts';
import { type Middleware, nodeMiddleware } from './node-middleware.ts';
import { endingWithToken } from './watch-token.ts';

type Handler = (request: Request, auth: AuthInfo) => Response | Promise<Response>;

/** An API that OAuth clients call, such as an MCP server. It accepts only tokens for its own URL. */
export interface ProtectedResource extends Verifier {
  metadata: ResourceMetadata;
  metadataUrl: string;
  /**
   * Wraps a Fetch handler. The result serves the metadata, and challenges each request whose token
   * fails, also when the handler throws a `VerifyError`.
   */
  protect(handler: Handler, ...checks: Check[]): (request: Request) => Promise<Response>;
  /** The same for Express and Node's http. */
  middleware(...checks: Check[]): Middleware;
  /** The answer to an error that `authorize` or `verify` has thrown. */
  challenge(error: VerifyError): Response;
}

export function protectResource(options: ResourceOptions): ProtectedResource {
  // An unset environment variable would otherwise let revoked tokens pass, with no sign of it.
  if ('serviceKey' in options && options.serviceKey === undefined) {
    throw new TypeError('serviceKey is undefined. Set it, or leave it out to ignore revocations.');
  }

  const description = describeResource(options);
  const verifier = createVerifier({ ...options, audience: description.audience });
  const gate = { ...description, verifier, allowMachines: options.allowMachines };

  async function serve(request: Request, handler: Handler, checks: Check[]): Promise<Response> {
    const outcome =
      answerMetadata(gate, request.method, new URL(request.url).pathname) ??
      (await admit(gate, request, checks));
    if (!('claims' in outcome)) return outcome;

    try {
      return endingWithToken(verifier, outcome.token, await handler(request, outcome));
    } catch (error) {
      if (error instanceof VerifyError) return challengeFor(gate, error);
      throw error;
    }
  }

  return {
    ...verifier,
    metadata: description.metadata,
    metadataUrl: description.metadataUrl,
    protect:
      (handler, ...checks) =>
      (request) =>
        serve(request, handler, checks),
    middleware: (...checks) => nodeMiddleware(gate, checks),
    challenge: (error) => challengeFor(gate, error),
  };
}
