import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import type { SsoConnection } from '../../../db/entities/sso.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { lineOfText } from '../../../platform/formats/input.ts';
import { inEnglish } from '../../../platform/languages/translator.ts';
import { checkIssuer, toIssuer } from '../redirect-flow/check-issuer.ts';
import { CONNECTION_SECRET, decryptSecret } from './connection.ts';
import { oidcSettings } from './connection-provider.ts';

export const connectionChanges = z.object({
  name: lineOfText(100).nullish(),
  enabled: z.boolean().nullish(),
  defaultRoleSlug: lineOfText(100).nullish(),
  issuer: lineOfText(500).transform(toIssuer).nullish(),
  clientId: lineOfText(500).nullish(),
  clientSecret: lineOfText(2000).nullish(),
  metadataXml: z.string().nullish(),
});

type Changes = z.output<typeof connectionChanges>;

const FIELDS = { OIDC: ['issuer', 'clientId', 'clientSecret'], SAML: ['metadataXml'] } as const;

/**
 * Merges the input into a connection. It may make a request to the provider, so call it outside a
 * transaction.
 */
export async function applyChanges(
  call: Call,
  stored: SsoConnection,
  input: Changes,
): Promise<SsoConnection> {
  const { protocol } = stored;
  const foreign = FIELDS[protocol === 'SAML' ? 'OIDC' : 'SAML'].find((field) => input[field]);
  if (foreign) throw badInput(foreign, `Does not apply to the protocol ${protocol}.`);

  const readProvider = protocol === 'SAML' ? readSaml : readOidc;
  const namesProvider = FIELDS[protocol].some((field) => input[field] != null);

  return {
    ...stored,
    name: input.name ?? stored.name,
    enabled: input.enabled ?? stored.enabled,
    defaultRoleSlug: input.defaultRoleSlug ?? stored.defaultRoleSlug,
    ...(namesProvider && (await readProvider(call, input, stored))),
  };
}

async function readSaml(call: Call, input: Changes): Promise<Partial<SsoConnection>> {
  const { parseProviderMetadata } = await import('./saml/parse-metadata.ts');
  const { entityId, ...settings } = parseProviderMetadata(input.metadataXml ?? '');

  const problem = call.outbound.findUrlProblem(settings.signInUrl);
  if (problem)
    throw badInput(
      'metadataXml',
      `The SingleSignOnService location is refused. ${inEnglish(problem)}`,
    );

  return { issuer: entityId, ...settings };
}

async function readOidc(
  call: Call,
  input: Changes,
  stored: SsoConnection,
): Promise<Partial<SsoConnection>> {
  const issuer = input.issuer ?? stored.issuer;
  const clientId = input.clientId ?? stored.clientId;
  if (!issuer || !clientId) throw badInput(issuer ? 'clientId' : 'issuer', 'Is required.');

  const kept = decryptSecret(call, stored);
  const secret = input.clientSecret ?? kept;

  if (issuer !== stored.issuer) {
    // Admins cannot read a stored secret, so they must not be able to have it sent to a new issuer.
    if (kept && !input.clientSecret)
      throw badInput('clientSecret', 'Is required with a new issuer.');
    await checkIssuer(call, oidcSettings(issuer, clientId, secret));
  }

  const encryptedSecret =
    secret && secret !== kept
      ? call.secrets.encrypt(CONNECTION_SECRET, secret)
      : stored.encryptedSecret;
  return { issuer, clientId, encryptedSecret };
}
