// Services take any token whose `aud` is theirs. An ID token's `aud` is its client's id, so the ids
// of clients, the URLs of resources and the audiences of applications must all differ.
import type { Runtime } from '../../db/runtime.ts';
import type { Config } from '../../platform/config/read-config.ts';
import { spellingsOf } from './resources.ts';

export type AudienceHolder = 'application' | 'resource' | 'client';

const OWN_PATHS = /^\/?$|^\/(graphql|oauth|login|account|device|\.well-known)([/?]|$)/;

/** Whether the URL is the issuer, or one at which Postern itself takes tokens or shows pages. */
export function isOwnUrl({ publicUrl, baseUrl }: Config, url: string): boolean {
  const href = URL.parse(url)?.href ?? url;
  const isUnder = (base: string) =>
    href.startsWith(base) && OWN_PATHS.test(href.slice(base.length));

  return href === publicUrl || href === `${publicUrl}/` || isUnder(baseUrl);
}

// Raw SQL, for the union of three tables. An application's id is always reserved.
const HOLDERS = `
  select 'application' as holder from applications
  where policy->>'audience' = any($1::text[]) or id::text = any($1::text[])
  union select 'resource' from oauth_resources where url = any($1::text[])
  union select 'client' from oauth_clients where public_id = any($1::text[])`;

/**
 * Returns the kinds of thing whose tokens have this `aud`, in any of its spellings. To take it for
 * something new, call this under the lock of `changeSetUp`.
 */
export async function findAudienceHolders({ db }: Runtime, aud: string): Promise<AudienceHolder[]> {
  const rows = await db.query<{ holder: AudienceHolder }>(HOLDERS, [[aud, ...spellingsOf(aud)]]);
  return rows.map(({ holder }) => holder);
}
