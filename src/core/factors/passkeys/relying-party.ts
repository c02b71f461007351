import { isIP } from 'node:net';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden } from '../../../platform/errors/errors.ts';
import type { Call } from '../../call/call.ts';

function allowedOrigins({ application, config }: Call): string[] {
  return [...application.policy.origins, new URL(config.publicUrl).origin];
}

export function isIpAddress(hostname: string): boolean {
  return isIP(hostname) !== 0 || hostname.startsWith('[');
}

export function relyingPartyIdOf({ config }: Pick<Call, 'config'>, origin: string): string {
  const { hostname } = new URL(origin);
  return config.passkeyDomains.find((domain) => `.${hostname}`.endsWith(`.${domain}`)) ?? hostname;
}

/**
 * Returns the relying party id, which is the domain that a passkey belongs to. It is derived from
 * the Origin header or, for a backend that sends none, from the application's first origin.
 */
export function currentRelyingPartyId(call: Call): string {
  const allowed = allowedOrigins(call);
  const origin = allowed.find((one) => one === (call.remote.origin ?? one));
  if (!origin) {
    throw forbidden('ORIGIN_NOT_ALLOWED', errorTexts.passkeysNotOnThisPage());
  }

  const id = relyingPartyIdOf(call, origin);
  if (isIpAddress(id)) {
    throw forbidden('ORIGIN_NOT_ALLOWED', errorTexts.passkeysNeedHostName());
  }
  return id;
}

/** Returns the origins from which a WebAuthn response for this relying party is accepted. */
export function originsOf(call: Call, relyingPartyId: string): string[] {
  return allowedOrigins(call).filter((origin) => relyingPartyIdOf(call, origin) === relyingPartyId);
}
