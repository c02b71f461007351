import type { HookCall } from './hook-types.ts';
import { readSigned, rejection, type SignatureOptions } from './read-signed.ts';
import type { WebhookEvent } from './webhook-types.ts';

/** The id is signed, so this tells the two apart even if they share a secret. */
const HOOK_PREFIX = 'hook_';

/** Returns a call to a hook, or throws a `VerifyError`. It reads the request's body. */
export async function verifyHook(request: Request, options: SignatureOptions): Promise<HookCall> {
  const { id, body } = await readSigned(request, options);
  if (id.startsWith(HOOK_PREFIX)) return JSON.parse(body);

  throw rejection('WRONG_KIND', 'The request is a webhook, and not a call to a hook.');
}

/** Returns a webhook's event, or throws a `VerifyError`. It reads the request's body. */
export async function verifyWebhook(
  request: Request,
  options: SignatureOptions,
): Promise<WebhookEvent> {
  const { id, body } = await readSigned(request, options);
  if (!id.startsWith(HOOK_PREFIX)) return JSON.parse(body);

  throw rejection('WRONG_KIND', 'The request is a call to a hook, and not a webhook.');
}
