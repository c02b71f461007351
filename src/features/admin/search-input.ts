import { z } from 'zod';
import { parseInput } from '../../platform/formats/input.ts';

const MAX_SEARCH_LENGTH = 320;
const MAX_WORDS = 8;

const wordsOf = (search: string) => search.split(/\s+/);

const searchInput = z.object({
  search: z
    .string()
    .trim()
    .max(MAX_SEARCH_LENGTH, `Must be at most ${MAX_SEARCH_LENGTH} characters.`)
    .refine((text) => wordsOf(text).length <= MAX_WORDS, `Must be at most ${MAX_WORDS} words.`)
    .nullish(),
});

/** Validates the text of a search through a directory. Returns null if there is none. */
export function parseSearch(request: { search?: string | null }): string | null {
  return parseInput(searchInput, request).search || null;
}

/** The words to look for, with single spaces between them. A domain may be typed with its @. */
export function soughtWords(search: string): string {
  return wordsOf(search)
    .map((word) => word.replace(/^@(?=.)/, ''))
    .join(' ');
}
