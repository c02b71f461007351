import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { User, type UserStatus } from '../../../db/entities/user.ts';
import { type Page, type PageRequest, readPageRequest, toPage } from '../../../db/queries/page.ts';
import { USER_WORDS } from '../../../db/search/user-words.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { normalizeEmail } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';

export interface UserSearch extends PageRequest {
  search?: string | null;
  status?: UserStatus | null;
  superadmin?: boolean | null;
}

const MAX_SEARCH_LENGTH = 320;
const MAX_WORDS = 8;
const USERS_TO_TRY_FIRST = 2000;

const wordsOf = (search: string) => search.normalize('NFC').split(/\s+/);

const searchInput = z.object({
  search: z
    .string()
    .trim()
    .max(MAX_SEARCH_LENGTH, `Must be at most ${MAX_SEARCH_LENGTH} characters.`)
    .refine((text) => wordsOf(text).length <= MAX_WORDS, `Must be at most ${MAX_WORDS} words.`)
    .nullish(),
});

const ON_PAGE = 'directory_id = $1 and ($2::uuid is null or id < $2)';
const WANTED = `(status = $3 or ($3::text is null and status <> 'DELETED'))
  and ($4::boolean is null or superadmin = $4)`;
const NEWEST = 'order by id desc limit $5';

const HAS_WORDS = `${USER_WORDS} @@ lower($6)::tsquery`;
const IS_NAMED = '(id = $7 or (directory_id = $1 and (external_id = $8 or email = $9)))';

const LIST = `select id from users where ${ON_PAGE} and ${WANTED} ${NEWEST}`;

// Left to itself, the planner walks the whole table in order of id to find a rare word. So one
// statement looks at a bounded number of users, which fills a page for a common word, and the
// other reads the matches from the indexes before it sorts them.
const AMONG_THE_NEWEST = `
  select id from (
    select * from users where ${ON_PAGE} order by id desc limit ${USERS_TO_TRY_FIRST}
  ) newest
  where ${WANTED} and (${HAS_WORDS} or ${IS_NAMED}) ${NEWEST}`;
const FROM_THE_INDEXES = `
  with found as materialized (
    select id from users where ${ON_PAGE} and ${WANTED} and (${HAS_WORDS} or ${IS_NAMED})
  )
  select id from found ${NEWEST}`;

/** Every word must start a word of the user's. A database may know the case of ASCII alone. */
function toTextQuery(search: string): string {
  const prefix = (word: string) => `'${word.replace(/['\\]/g, '$&$&')}':*`;

  return wordsOf(search)
    .map((typed) => {
      const word = typed.replace(/^@(?=.)/, '');
      const lower = word.toLowerCase();
      const spellings = new Set([word, lower, lower.replace(/^./u, (one) => one.toUpperCase())]);
      return `(${[...spellings].map(prefix).join(' | ')})`;
    })
    .join(' & ');
}

export async function searchUsers(call: Call, request: UserSearch): Promise<Page<User>> {
  const { db } = call;
  const { search } = parseInput(searchInput, request);
  const { size, afterId } = readPageRequest(request);
  const page = [
    call.application.directoryId,
    afterId,
    request.status,
    request.superadmin,
    size + 1,
  ];

  async function findMatches(text: string): Promise<{ id: string }[]> {
    const terms = [
      ...page,
      toTextQuery(text),
      isId(text) ? text : null,
      text,
      normalizeEmail(text),
    ];
    const newest = await db.query<{ id: string }>(AMONG_THE_NEWEST, terms);
    return newest.length > size ? newest : db.query(FROM_THE_INDEXES, terms);
  }

  const rows = await (search ? findMatches(search) : db.query<{ id: string }>(LIST, page));
  const ids = rows.map(({ id }) => id);
  return toPage(await db.em.find(User, { id: ids }, { orderBy: { id: 'desc' } }), request);
}
