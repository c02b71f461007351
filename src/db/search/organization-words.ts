import { fold } from './fold.ts';

const NAME = `name || ' ' || translate(name, '._+-&/,()"', '          ')`;
const SLUG = `slug || ' ' || replace(slug, '-', ' ')`;
const TEXT = `${fold(NAME)} || ' ' || ${SLUG}`;

/**
 * The words by which a row of `organizations` is found: those of its name, its slug, and the parts
 * of both. A query must repeat this text to use the index on it.
 */
export const ORGANIZATION_WORDS = `array_to_tsvector(array_remove(string_to_array(${TEXT}, ' '), ''))`;
