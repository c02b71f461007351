import type { FastifyReply, FastifyRequest } from 'fastify';
import type { UserActor } from '../../core/call/actor.ts';
import { type Call, signedInUser } from '../../core/call/call.ts';
import type { PosternError } from '../../platform/errors/errors.ts';
import type { Trail } from './trail.ts';

/** A call that came over HTTP. The credential, cookie and CSRF functions take it on any route. */
export interface HttpCall extends Call {
  request: FastifyRequest;
  reply: FastifyReply;
  /**
   * Why the request's credential was rejected. It is thrown only where a credential is required.
   */
  credentialError: PosternError | null;
  /** Whether a field of this request has handed out a session's tokens. */
  hasDeliveredTokens?: boolean;
  trail?: Trail;
}

export function toHttpCall(call: Call, reply: FastifyReply): HttpCall {
  return Object.assign(call, { request: reply.request, reply, credentialError: null });
}

/** Returns the signed-in user, or throws. If a credential was rejected, the error says why. */
export function requireUser(call: HttpCall): UserActor {
  if (call.credentialError) throw call.credentialError;
  return signedInUser(call);
}
