import { z } from 'zod';
import type { Runtime } from '../../../db/runtime.ts';
import { readIdTokenHint } from '../identity/id-token-hint.ts';

/** The reference of limits is generated from this. */
export const logoutLimits = {
  formBytes: { max: 32_768, of: 'Bytes in the form that is posted to `/oauth/logout`' },
  parameterBytes: { max: 2048, of: 'Bytes in a parameter of `/oauth/logout`, other than the hint' },
};

const MAX_PARAMETER_BYTES = logoutLimits.parameterBytes.max;
const MAX_LOCALES_LENGTH = 256;
const SEAL_PURPOSE = 'logout-request';

const fault = z.enum([
  'malformed',
  'invalid_hint',
  'client_mismatch',
  'unknown_client',
  'missing_client',
  'unregistered_url',
]);

export type LogoutFault = z.output<typeof fault>;

/** For the client's developer. */
export const faultDescriptions: Record<LogoutFault, string> = {
  malformed: `A parameter is repeated, has a control character, or is over ${MAX_PARAMETER_BYTES} bytes.`,
  invalid_hint: 'id_token_hint is not an ID token of this issuer.',
  client_mismatch: 'client_id is not the client of id_token_hint.',
  unknown_client: 'The client is unknown or turned off.',
  missing_client: 'post_logout_redirect_uri needs id_token_hint or client_id.',
  unregistered_url: 'post_logout_redirect_uri is not registered for this client.',
};

/** A request whose hint has been verified. Its client and URL are checked at every step. */
const logoutRequest = z.object({
  clientId: z.string().optional(),
  hint: z.object({ userId: z.string(), sessionId: z.string() }).optional(),
  returnUrl: z.string().optional(),
  state: z.string().optional(),
  locales: z.string().optional(),
  fault: fault.optional(),
});

export type LogoutRequest = z.output<typeof logoutRequest>;

/** An empty parameter counts as left out (RFC 6749, section 3.1). */
const optional = (text: z.ZodString) => text.optional().transform((given) => given || undefined);
const parameter = optional(
  z
    .string()
    .refine((text) => Buffer.byteLength(text) <= MAX_PARAMETER_BYTES && !/\p{Cc}/u.test(text)),
);

const parameters = z.object({
  id_token_hint: optional(z.string()),
  client_id: parameter,
  post_logout_redirect_uri: parameter,
  state: parameter,
  ui_locales: parameter,
});

/** Reads the parameters of RP-initiated logout. A faulty request keeps no hint and no URL. */
export async function readLogoutRequest(runtime: Runtime, sent: unknown): Promise<LogoutRequest> {
  const { data } = parameters.safeParse(sent);
  if (!data) return { fault: 'malformed' };

  const { client_id: clientId, post_logout_redirect_uri: returnUrl, state } = data;
  const locales = data.ui_locales?.slice(0, MAX_LOCALES_LENGTH);
  if (!data.id_token_hint) return { clientId, returnUrl, state, locales };

  const hint = await readIdTokenHint(runtime, data.id_token_hint);
  if (!hint) return { clientId, locales, fault: 'invalid_hint' };
  if (clientId && clientId !== hint.clientId)
    return { clientId, locales, fault: 'client_mismatch' };

  const { userId, sessionId } = hint;
  return { clientId: hint.clientId, hint: { userId, sessionId }, returnUrl, state, locales };
}

/** Packs a request for a URL or a form. It gives no more than the parameters that it came from. */
export function sealLogoutRequest({ secrets }: Runtime, request: LogoutRequest): string {
  return secrets.encrypt(SEAL_PURPOSE, JSON.stringify(request));
}

export function unsealLogoutRequest({ secrets }: Runtime, sealed: string): LogoutRequest {
  try {
    return logoutRequest.parse(JSON.parse(secrets.decrypt(SEAL_PURPOSE, sealed)));
  } catch {
    return { fault: 'malformed' };
  }
}
