import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { SSO_PROVIDER } from '../../../core/users/identities.ts';
import type { OAuthProvider } from '../../../db/entities/oauth-provider.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { lineOfText } from '../../../platform/formats/input.ts';
import {
  type ProviderKind,
  type ProviderSettings,
  providerDefaults,
  providerKinds,
} from '../providers/provider.ts';
import { checkIssuer, toIssuer } from '../redirect-flow/check-issuer.ts';
import { decryptSecret, PROVIDER_SLUG } from './oauth-upstream.ts';

export const providerInput = z.object({
  slug: z
    .string()
    .regex(PROVIDER_SLUG, 'Must be up to 40 lower-case letters, digits or "-", a letter first.')
    .refine((slug) => slug !== SSO_PROVIDER, 'Is reserved.'),
  kind: z.enum(providerKinds, `Must be one of ${providerKinds.join(', ')}.`).nullish(),
  name: lineOfText(100).nullish(),
  issuer: lineOfText(500).transform(toIssuer).nullish(),
  clientId: lineOfText(500).nullish(),
  clientSecret: lineOfText(2000).nullish(),
  privateKeyPem: z.string().trim().max(2000, 'Must be at most 2000 characters.').nullish(),
  teamId: lineOfText(20).nullish(),
  keyId: lineOfText(20).nullish(),
  enabled: z.boolean().nullish(),
});

export function kindOfSlug(slug: string): ProviderKind {
  return providerKinds.find((kind) => kind.toLowerCase() === slug) ?? 'OIDC';
}

/**
 * Merges the input into the stored settings, and validates the result. A transaction must not wait
 * for a new issuer's answer, so whoever opens one calls this before it as well.
 */
export async function mergeSettings(
  call: Call,
  input: z.output<typeof providerInput>,
  stored: OAuthProvider | null,
): Promise<ProviderSettings> {
  const kind = stored?.kind ?? input.kind ?? kindOfSlug(input.slug);
  if (input.kind && input.kind !== kind) throw badInput('kind', 'Cannot be changed.');

  const usualIssuer = providerDefaults[kind]?.issuer;
  const issuer = required('issuer', input.issuer ?? stored?.issuer ?? usualIssuer);
  const clientId = required('clientId', input.clientId ?? stored?.clientId);

  const isApple = kind === 'APPLE';
  const secretField = isApple ? 'privateKeyPem' : 'clientSecret';
  const foreign = isApple
    ? (['clientSecret'] as const)
    : (['privateKeyPem', 'teamId', 'keyId'] as const);
  for (const field of foreign) {
    if (input[field]) throw badInput(field, `Does not apply to a provider of the kind ${kind}.`);
  }

  // Admins cannot read a stored secret. It is dropped when the issuer changes, or they could have
  // it sent to a server of their own.
  const kept = stored?.issuer === issuer ? decryptSecret(call, stored) : null;
  const secret = input[secretField] ?? kept;
  if (kind !== 'OIDC' || stored?.encryptedSecret) required(secretField, secret);

  const teamId = isApple ? required('teamId', input.teamId ?? stored?.teamId) : null;
  const keyId = isApple ? required('keyId', input.keyId ?? stored?.keyId) : null;
  const settings = { kind, issuer, clientId, secret, teamId, keyId };

  if (isApple) {
    const { signClientSecret } = await import('../providers/apple.ts');
    await signClientSecret(settings).catch(() => {
      throw badInput('privateKeyPem', "Must be the contents of the key's .p8 file.");
    });
  }
  const isNewIssuer = issuer !== stored?.issuer && issuer !== usualIssuer;
  if (isNewIssuer && !call.db.inTransaction) await checkIssuer(call, settings);

  return settings;
}

function required(field: string, value: string | null | undefined): string {
  if (!value) throw badInput(field, 'Is required.');
  return value;
}
