import { SsoConnection } from '../../../db/entities/sso.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { notFound } from '../../../platform/errors/errors.ts';
import { callbackUrlOf } from '../redirect-flow/upstream.ts';
import { connectionPath, metadataUrlOf } from './connection.ts';

/** A provider reads this before it has metadata of its own to give, so a blank connection has it. */
export async function ownMetadata(runtime: Runtime, id: string): Promise<string> {
  const found = isId(id) && (await runtime.db.em.findOne(SsoConnection, { id, protocol: 'SAML' }));
  if (!found) throw notFound('SAML connection');

  const { serviceProviderMetadata } = await import('./saml/saml.ts');
  const callbackUrl = callbackUrlOf(runtime, connectionPath(found.id));
  return serviceProviderMetadata(metadataUrlOf(runtime, found.id), callbackUrl);
}
