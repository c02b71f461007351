import type { Call } from '../../../core/call/call.ts';
import type { Client } from '../../../core/oauth/clients.ts';
import { openTo } from '../../../core/oauth/resources.ts';
import { identityScopes } from '../../../core/oauth/scopes.ts';
import { OAuthResource } from '../../../db/entities/oauth.ts';

const openToAny = (source: Client['source']) => openTo({ source, applicationId: null });

/** Returns whether any resource admits clients that introduce themselves in this way. */
export async function isAdmitted({ db }: Call, source: Client['source']): Promise<boolean> {
  return (await db.em.findOne(OAuthResource, openToAny(source), { fields: ['id'] })) !== null;
}

/** Every scope that such a client could get at some resource. */
export async function scopesOpenTo({ db }: Call, source: Client['source']): Promise<Set<string>> {
  const resources = await db.em.find(OAuthResource, openToAny(source));
  const offered = resources.flatMap(({ permissions, personalScopes }) => [
    ...permissions,
    ...personalScopes.map(({ name }) => name),
  ]);
  return new Set([...identityScopes, ...offered]);
}
