const MAX_TERM_LENGTH = 100;

/** SQL for `text` as a search compares it: lower case, no accents, single spaces, cut to length. */
export function searchForm(text: string): string {
  const bare = `regexp_replace(normalize(${text}, nfkd), '[' || chr(768) || '-' || chr(879) || ']', '', 'g')`;
  return `left(trim(regexp_replace(lower(${bare}), '[[:space:]]+', ' ', 'g')), ${MAX_TERM_LENGTH})`;
}
