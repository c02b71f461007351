import { VerifyError } from '../errors.ts';
import type { HookAnswer, HookCall, HookKind } from './hook-types.ts';
import { rejection, type SignatureOptions } from './read-signed.ts';
import { verifyHook, verifyWebhook } from './verify.ts';
import type { WebhookEvent } from './webhook-types.ts';

type Route = (request: Request) => Promise<Response>;

function answerRejection(error: unknown): Response {
  if (!(error instanceof VerifyError)) throw error;
  return Response.json({ ...error.extensions, message: error.message }, { status: error.status });
}

function isOfKind<Kind extends HookKind>(
  call: { type: HookKind },
  kind: Kind,
): call is HookCall<Kind> {
  return call.type === kind;
}

/**
 * Makes the route of one hook. A request that Postern did not sign for this kind of hook gets 401.
 * What `decide` throws is left to your framework, and Postern counts its 500 as a failure.
 */
export function handleHook<Kind extends HookKind>(
  kind: Kind,
  options: SignatureOptions,
  decide: (call: HookCall<Kind>) => HookAnswer<Kind> | Promise<HookAnswer<Kind>>,
): Route {
  async function answer(call: { type: HookKind }): Promise<Response> {
    if (isOfKind(call, kind)) return Response.json(await decide(call));
    return answerRejection(rejection('WRONG_KIND', `The call is ${call.type}, and not ${kind}.`));
  }
  return (request) => verifyHook(request, options).then(answer, answerRejection);
}

/** Makes the route of a webhook endpoint. It answers 204 once `receive` is done. */
export function handleWebhook(
  options: SignatureOptions,
  receive: (event: WebhookEvent) => unknown,
): Route {
  async function answer(event: WebhookEvent): Promise<Response> {
    await receive(event);
    return new Response(null, { status: 204 });
  }
  return (request) => verifyWebhook(request, options).then(answer, answerRejection);
}
