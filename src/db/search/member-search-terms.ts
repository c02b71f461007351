const MAX_TERM_LENGTH = 100;
const MAX_NAME_WORDS = 6;

/** SQL for `text` as a search compares it: lower case, no accents, single spaces, cut to length. */
export function searchForm(text: string): string {
  const bare = `regexp_replace(normalize(${text}, nfkd), '[' || chr(768) || '-' || chr(879) || ']', '', 'g')`;
  return `left(trim(regexp_replace(lower(${bare}), '[[:space:]]+', ' ', 'g')), ${MAX_TERM_LENGTH})`;
}

/**
 * SQL that writes the terms of the memberships `m` that match `where`: the address, its domain,
 * and the name from each of its first words on.
 */
export function insertSearchTerms(where: string): string {
  return `insert into member_search_terms (membership_id, organization_id, term, previous_term)
    select m.id, m.organization_id, t.term,
           lag(t.term, 1, '') over (partition by m.id order by t.term)
    from memberships m join users u on u.id = m.user_id,
    lateral string_to_array(u.display_name, ' ') words,
    lateral (select distinct ${searchForm('source')} collate "C" as term from (
      select u.email union all select split_part(u.email, '@', 2) union all
      select array_to_string(words[n:], ' ') from generate_series(1, ${MAX_NAME_WORDS}) n
    ) sources (source)) t
    where ${where} and t.term <> '';`.replace(/\s+/g, ' ');
}

export function deleteSearchTerms(where: string): string {
  return `delete from member_search_terms using memberships m where membership_id = m.id and ${where};`;
}
