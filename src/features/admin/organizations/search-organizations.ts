import { sql } from 'kysely';
import type { Call } from '../../../core/call/call.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { findNewestMatches } from '../../../db/queries/newest-matches.ts';
import { type Page, type PageRequest, readPageRequest, toPage } from '../../../db/queries/page.ts';
import { ORGANIZATION_WORDS } from '../../../db/search/organization-words.ts';
import { startsOfWords } from '../../../db/search/user-words.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { normalizeEmail } from '../../../platform/formats/email-address.ts';
import { parseSearch, soughtWords } from '../search-input.ts';

export interface OrganizationSearch extends PageRequest {
  search?: string | null;
  status?: 'ACTIVE' | 'SUSPENDED' | null;
}

export function findOrganizationBy(
  { db, application: { directoryId } }: Call,
  key: { externalId: string } | { slug: string },
): Promise<Organization | null> {
  return db.em.findOne(Organization, { ...key, directoryId, deletedAt: null });
}

/** The ids that the text names exactly. Anyone can claim a domain, so only a verified one counts. */
async function findNamed({ db, application }: Call, text: string): Promise<string[]> {
  const domain = normalizeEmail(`x@${text.slice(text.lastIndexOf('@') + 1)}`)?.slice('x@'.length);

  const named = await db.kysely
    .selectFrom('organizations')
    .select('id')
    .where('directoryId', '=', application.directoryId)
    .where('externalId', '=', text)
    .unionAll(
      db.kysely
        .selectFrom('sso_domains')
        .select('organizationId as id')
        .where('directoryId', '=', application.directoryId)
        .where('domain', '=', domain ?? '')
        .where('verifiedAt', 'is not', null),
    )
    .execute();
  return [...named.map(({ id }) => id), ...(isId(text) ? [text] : [])];
}

/** Returns the ids for one page, newest first, and one more if there is a next page. */
async function findIds(call: Call, request: OrganizationSearch): Promise<{ id: string }[]> {
  const { kysely } = call.db;
  const { status } = request;
  const search = parseSearch(request);
  const { size, afterId } = readPageRequest(request);

  let candidates = kysely
    .selectFrom('organizations')
    .select(['id', 'name', 'slug'])
    .where('directoryId', '=', call.application.directoryId)
    .where('deletedAt', 'is', null);
  if (afterId) candidates = candidates.where('id', '<', afterId);
  if (status) {
    candidates = candidates.where('suspendedAt', status === 'ACTIVE' ? 'is' : 'is not', null);
  }

  if (!search)
    return candidates
      .orderBy('id', 'desc')
      .limit(size + 1)
      .execute();

  const matches = sql<boolean>`(${sql.raw(ORGANIZATION_WORDS)} @@ ${startsOfWords(soughtWords(search))}
    or id = any(${await findNamed(call, search)}::uuid[]))`;
  return findNewestMatches(call.db, candidates, matches, size + 1);
}

export async function searchOrganizations(
  call: Call,
  request: OrganizationSearch,
): Promise<Page<Organization>> {
  const id = (await findIds(call, request)).map(({ id }) => id);
  return toPage(await call.db.em.find(Organization, { id }, { orderBy: { id: 'desc' } }), request);
}
