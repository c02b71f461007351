import type { Call } from '../../../core/call/call.ts';
import { SsoConnection } from '../../../db/entities/sso.ts';
import { notFound } from '../../../platform/errors/errors.ts';

export const CONNECTION_SECRET = 'sso-connection-secret';

export function connectionPath(id: string): string {
  return `/sso/${id}`;
}

/** Where Postern's metadata for a SAML connection is, and its entity id there. */
export function metadataUrlOf({ config }: Pick<Call, 'config'>, id: string): string {
  return `${config.baseUrl}${connectionPath(id)}/metadata`;
}

/**
 * The `issuer` of a connection's identities. A provider names itself, so under that name one
 * organization's provider could pose as another's, or as Google.
 */
export function identityIssuerOf(id: string): string {
  return `sso:${id}`;
}

export function decryptSecret(call: Call, { encryptedSecret }: SsoConnection): string | null {
  return encryptedSecret ? call.secrets.decrypt(CONNECTION_SECRET, encryptedSecret) : null;
}

export function listConnections(call: Call, organizationId: string): Promise<SsoConnection[]> {
  return call.db.em.find(SsoConnection, { organizationId }, { orderBy: { id: 'asc' } });
}

export async function getConnection(
  call: Call,
  organizationId: string,
  id: string,
): Promise<SsoConnection> {
  const connection = await call.db.em.findOne(SsoConnection, { id, organizationId });
  if (!connection) throw notFound('connection');
  return connection;
}
