import { lineAt, tagsOf } from './check-syntax.ts';
import { parseTemplate } from './mustache.ts';

/** Variables that no user can write: links, colours, codes and the language. */
const NOT_FROM_USERS = /^(link|code|language|direction|\w+Url|\w+Color|\w+ColorDark)$/;

const QUOTED = /"[^"]*"|'[^']*'/g;
const TEXT_ATTRIBUTE = /\s(alt|title|aria-label) ?= ?$/;
const URL_ATTRIBUTE = /\s(href|src) ?= ?$/;
const FIXED_DESTINATION = /^(mailto:|https?:\/\/[^/?#{]+[/?#])/;

/** Whether a value that follows this lower-case HTML is text, or the harmless end of a URL. */
function isTextAfter(html: string): boolean {
  const isOpen = (name: string) => html.lastIndexOf(`<${name}`) > html.lastIndexOf(`</${name}`);
  if (isOpen('style') || isOpen('script')) return false;

  const lastTag = html.slice(html.lastIndexOf('<')).replace(QUOTED, '');
  const [attributes = '', openValue] = lastTag.split(/["']/);
  if (!/^<[a-z]/.test(attributes) || attributes.includes('>')) return true;
  if (openValue === undefined) return false;

  if (URL_ATTRIBUTE.test(attributes)) return FIXED_DESTINATION.test(openValue);
  return TEXT_ATTRIBUTE.test(attributes);
}

/**
 * Finds a variable in HTML of valid syntax where escaping would not keep a user's text harmless:
 * as a link's destination, in a style or a script, or in an attribute without quotes.
 */
export function findPlacementProblem(template: string): string | undefined {
  for (const { type, name, offset } of tagsOf(parseTemplate(template))) {
    if (type !== 'name' && type !== '&') continue;
    if (NOT_FROM_USERS.test(name) || isTextAfter(template.slice(0, offset).toLowerCase())) continue;

    return `${lineAt(template, offset)}: {{${name}}} may hold a user's text. Put it between elements, in a quoted alt or title, or after the host of a quoted link.`;
  }
  return undefined;
}
