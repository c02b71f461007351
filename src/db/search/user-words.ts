const NAME = `lower(coalesce(display_name, ''))`;
const PARTS = `translate(${NAME} || ' ' || split_part(email, '@', 1), '._+-', '    ')`;
const TEXT = `email || ' ' || split_part(email, '@', 2) || ' ' || ${NAME} || ' ' || ${PARTS}`;

/**
 * The words by which a row of `users` is found: the address, its domain, and the parts of the name
 * and of the address before the @. A query must repeat this text to use the index on it.
 */
export const USER_WORDS = `array_to_tsvector(array_remove(string_to_array(${TEXT}, ' '), ''))`;
