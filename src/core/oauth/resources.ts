import type { FilterObject } from '@mikro-orm/core';
import { OAuthResource } from '../../db/entities/oauth.ts';
import type { Runtime } from '../../db/runtime.ts';
import type { Client } from './clients.ts';

export type Resource = OAuthResource;

/** The condition for the resources that a client may ask for. */
export function openTo({
  source,
  applicationId,
}: Pick<Client, 'source' | 'applicationId'>): FilterObject<Resource> {
  if (source === 'METADATA_DOCUMENT') return { allowMetadataDocuments: true };
  if (source === 'REGISTRATION') return { allowRegistration: true };
  return { applicationId, deletedAt: null };
}

/** Clients that parse a URL add a slash to a bare host, so both spellings name one resource. */
export function spellingsOf(url: string): string[] {
  const parsed = URL.parse(url);
  if (!parsed || /[\s\p{Cc}#]/u.test(url)) return [];

  const isBareHost = parsed.href === `${parsed.origin}/`;
  return [...new Set([url, parsed.href, ...(isBareHost ? [parsed.origin] : [])])];
}

export function findResource(
  { db }: Runtime,
  client: Client,
  url: string,
): Promise<Resource | null> {
  return db.em.findOne(OAuthResource, { url: { $in: spellingsOf(url) }, ...openTo(client) });
}
