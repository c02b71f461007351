// These keep `member_search_terms` in step with memberships and with users' names and addresses.
// A deleted membership needs no trigger, since a foreign key deletes its terms.
import { searchForm } from '../search/member-search-terms.ts';

const MAX_NAME_WORDS = 6;

/**
 * SQL that writes the search terms of the memberships `m` that match `where`. The terms are the
 * address, its domain, and the name from each of its first words on: "Ada King" gives "ada king"
 * and "king".
 */
function insertTerms(where: string): string {
  return `
    insert into member_search_terms (membership_id, organization_id, term, previous_term)
    select m.id, m.organization_id, t.term,
           lag(t.term, 1, '') over (partition by m.id order by t.term)
    from memberships m join users u on u.id = m.user_id,
    lateral string_to_array(u.display_name, ' ') words,
    lateral (select distinct ${searchForm('source')} collate "C" as term from (
      select u.email union all
      select split_part(u.email, '@', 2) union all
      select array_to_string(words[n:], ' ') from generate_series(1, ${MAX_NAME_WORDS}) n
    ) sources (source)) t
    where ${where} and t.term <> ''`;
}

const indexNewMember = `
  create function memberships_search_terms_fn() returns trigger
  language plpgsql as $$
  begin
    ${insertTerms('m.id = new.id')};
    return null;
  end; $$`;

const reindexUser = `
  create function users_search_terms_fn() returns trigger
  language plpgsql as $$
  begin
    if old.email = new.email and old.display_name is not distinct from new.display_name then
      return null;
    end if;

    delete from member_search_terms using memberships m
    where membership_id = m.id and m.user_id = new.id;

    ${insertTerms('m.user_id = new.id')};
    return null;
  end; $$`;

export const functions = [indexNewMember, reindexUser];

export const triggers = [
  `create trigger search_terms after insert on memberships
   for each row execute function memberships_search_terms_fn()`,

  `create trigger search_terms after update on users
   for each row execute function users_search_terms_fn()`,
];
