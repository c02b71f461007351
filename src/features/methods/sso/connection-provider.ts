import type { Call } from '../../../core/call/call.ts';
import type { SsoConnection } from '../../../db/entities/sso.ts';
import { connectProvider } from '../providers/connect-provider.ts';
import {
  type Provider,
  type ProviderKind,
  type ProviderSettings,
  providerDefaults,
} from '../providers/provider.ts';
import { decryptSecret, metadataUrlOf } from './connection.ts';

/** An Entra tenant's issuer, in any of Microsoft's clouds, and in the older form. */
const ENTRA_TENANT = /^https?:\/\/(sts\.windows\.net\/|[^/]+\/[\da-f-]{36}\/v2\.0\/?$)/i;

/** Google's private accounts and a Microsoft tenant's guests may carry a company's address. */
function kindOf(issuer: string): ProviderKind {
  if (URL.parse(issuer)?.origin === providerDefaults.GOOGLE.issuer) return 'GOOGLE';

  return ENTRA_TENANT.test(issuer) ? 'MICROSOFT' : 'OIDC';
}

/** Any other provider keeps the organization's addresses itself, and many never say "verified". */
export function oidcSettings(
  issuer: string,
  clientId: string,
  secret: string | null,
): ProviderSettings {
  return { kind: kindOf(issuer), issuer, clientId, secret, presumeVerified: true };
}

/** Null until the provider's settings are given. */
export async function providerOf(call: Call, connection: SsoConnection): Promise<Provider | null> {
  const { id, issuer, clientId, signInUrl, certificates } = connection;

  if (issuer && clientId) {
    const settings = oidcSettings(issuer, clientId, decryptSecret(call, connection));
    return connectProvider(call.outbound, settings);
  }
  if (!issuer || !signInUrl) return null;

  const { saml } = await import('./saml/saml.ts');
  return saml({ entityId: issuer, signInUrl, certificates }, metadataUrlOf(call, id));
}
