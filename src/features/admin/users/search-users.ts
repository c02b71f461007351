import { type Expression, expressionBuilder, type SqlBool, sql } from 'kysely';
import type { Call } from '../../../core/call/call.ts';
import { User, type UserStatus } from '../../../db/entities/user.ts';
import { findNewestMatches } from '../../../db/queries/newest-matches.ts';
import { type Page, type PageRequest, readPageRequest, toPage } from '../../../db/queries/page.ts';
import type { Tables } from '../../../db/query-builder.ts';
import { startsOfWords, USER_WORDS } from '../../../db/search/user-words.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { normalizeEmail } from '../../../platform/formats/email-address.ts';
import { parseSearch, soughtWords } from '../search-input.ts';

export interface UserSearch extends PageRequest {
  search?: string | null;
  status?: UserStatus | null;
  superadmin?: boolean | null;
}

const eb = expressionBuilder<Tables, 'users'>();

function matchesFilters({ status, superadmin }: UserSearch): Expression<SqlBool> {
  return eb.and([
    status == null ? eb('status', '<>', 'DELETED') : eb('status', '=', status),
    ...(superadmin == null ? [] : [eb('superadmin', '=', superadmin)]),
  ]);
}

/** Matches a user by the words of their name and address, or by their exact id or address. */
function matchesText(directoryId: string, text: string): Expression<SqlBool> {
  const email = normalizeEmail(text);
  const exact = [eb('externalId', '=', text), ...(email === null ? [] : [eb('email', '=', email)])];

  return eb.or([
    eb(sql.raw(USER_WORDS), '@@', startsOfWords(soughtWords(text))),
    ...(isId(text) ? [eb('id', '=', text)] : []),
    eb('directoryId', '=', directoryId).and(eb.or(exact)),
  ]);
}

/** Returns the ids for one page, newest first, and one more if there is a next page. */
async function findIds(call: Call, request: UserSearch): Promise<{ id: string }[]> {
  const { kysely } = call.db;
  const { directoryId } = call.application;
  const search = parseSearch(request);
  const { size, afterId } = readPageRequest(request);

  const inDirectory = kysely.selectFrom('users').where('directoryId', '=', directoryId);
  const candidates = afterId ? inDirectory.where('id', '<', afterId) : inDirectory;
  const filters = matchesFilters(request);
  if (!search) {
    return candidates
      .select('id')
      .where(filters)
      .orderBy('id', 'desc')
      .limit(size + 1)
      .execute();
  }

  const matches = eb.and([filters, matchesText(directoryId, search)]);
  return findNewestMatches(call.db, candidates.selectAll(), matches, size + 1);
}

export async function searchUsers(call: Call, request: UserSearch): Promise<Page<User>> {
  const ids = (await findIds(call, request)).map(({ id }) => id);
  return toPage(await call.db.em.find(User, { id: ids }, { orderBy: { id: 'desc' } }), request);
}
