import { SsoConnection } from '../../../db/entities/sso.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { callbackUrlOf } from '../redirect-flow/upstream.ts';
import { connectionPath, metadataUrlOf } from './connection.ts';

/**
 * Returns Postern's SAML metadata for a connection. It works before the connection has provider
 * settings, since a provider needs it in order to produce its own metadata.
 */
export async function ownMetadata(runtime: Runtime, id: string): Promise<string> {
  const found = isId(id) && (await runtime.db.em.findOne(SsoConnection, { id, protocol: 'SAML' }));
  if (!found) throw notFound('SAML connection');

  const { serviceProviderMetadata } = await import('./saml/saml.ts');
  const callbackUrl = callbackUrlOf(runtime, connectionPath(found.id));
  return serviceProviderMetadata(metadataUrlOf(runtime, found.id), callbackUrl);
}
