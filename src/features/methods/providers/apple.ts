import { importPKCS8, SignJWT } from 'jose';
import { z } from 'zod';
import type { Outbound } from '../../../platform/outbound/outbound.ts';
import { oidc } from './oidc.ts';
import type { Provider, ProviderSettings } from './provider.ts';

const userField = z.object({
  name: z.object({ firstName: z.string().nullish(), lastName: z.string().nullish() }),
});

export function apple(outbound: Outbound, settings: ProviderSettings): Provider {
  return oidc(outbound, settings, {
    // Apple releases the name and address only to a POST, and documents no PKCE.
    parameters: { scope: 'name email', response_mode: 'form_post' },
    pkce: false,
    userInfo: false,
    clientSecret: () => signClientSecret(settings),
    profile: (_claims, answer) => ({ name: readName(answer.get('user')) }),
  });
}

/**
 * Apple's client secret is a JWT that may last six months at most. Signing a new one for each
 * request means that it never has to be renewed.
 */
export async function signClientSecret(settings: ProviderSettings): Promise<string> {
  return new SignJWT()
    .setProtectedHeader({ alg: 'ES256', kid: settings.keyId ?? '' })
    .setIssuer(settings.teamId ?? '')
    .setSubject(settings.clientId)
    .setAudience(settings.issuer)
    .setIssuedAt()
    .setExpirationTime('5 minutes')
    .sign(await importPKCS8(settings.secret ?? '', 'ES256'));
}

// Apple sends this field only at the first sign-in. It is unsigned, so its address is ignored.
function readName(user: string | null): string | null {
  try {
    const { firstName, lastName } = userField.parse(JSON.parse(user ?? '')).name;
    return [firstName, lastName].filter(Boolean).join(' ') || null;
  } catch {
    return null;
  }
}
