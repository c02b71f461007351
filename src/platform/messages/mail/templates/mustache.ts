import { LRUCache } from 'lru-cache';
import Mustache, { type TemplateSpans } from 'mustache';
import type { Html } from '../../../formats/html.ts';

/** What a template can name. It holds no function, so a template can run nothing. */
export type Variables = Record<string, string | string[] | Html | null>;

const MAX_CACHED_CHARACTERS = 4_000_000;

// Mustache's own cache would keep every template that was ever saved or previewed.
Mustache.templateCache = new LRUCache<string, string>({
  maxSize: MAX_CACHED_CHARACTERS,
  sizeCalculation: (_, template) => template.length,
});

/** Throws if the syntax is wrong. */
export function parseTemplate(template: string): TemplateSpans {
  return Mustache.parse(template);
}

export function fillText(template: string, variables: Variables): string {
  return Mustache.render(template, variables, {}, { escape: String });
}

/** Escapes every value that is not already markup. */
export function fillHtml(template: string, variables: Variables): string {
  const escapeValue = (value: string | Html) =>
    typeof value === 'string' || Array.isArray(value) ? Mustache.escape(value) : String(value);

  return Mustache.render(template, variables, {}, { escape: escapeValue });
}
