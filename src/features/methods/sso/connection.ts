import type { Call } from '../../../core/call/call.ts';
import { SsoConnection } from '../../../db/entities/sso.ts';
import { notFound } from '../../../platform/errors/errors.ts';

export const CONNECTION_SECRET = 'sso-connection-secret';

export function connectionPath(id: string): string {
  return `/sso/${id}`;
}

/** The URL of Postern's metadata for a SAML connection, which is also Postern's entity id. */
export function metadataUrlOf({ config }: Pick<Call, 'config'>, id: string): string {
  return `${config.baseUrl}${connectionPath(id)}/metadata`;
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
