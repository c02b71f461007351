import { closest, distance } from 'fastest-levenshtein';
import type { TemplateSpans } from 'mustache';
import { messageOf } from '../../../errors/problem.ts';
import { parseTemplate } from './mustache.ts';

const MAX_TAGS = 500;

/** Mustache takes quadratic time over white space inside a tag. */
const MAX_WHITE_SPACE = 1000;

/** The only list. A loop within a loop would multiply the work of filling a template. */
const LIST = 'paragraphs';

interface Tag {
  type: string;
  name: string;
  offset: number;
  isInList: boolean;
}

export function* tagsOf(spans: TemplateSpans, isInList = false): Generator<Tag> {
  for (const [type, name, offset, , inner] of spans) {
    if (type === 'text' || type === '!' || type === '=') continue;

    yield { type, name, offset, isInList };
    if (Array.isArray(inner)) yield* tagsOf(inner, isInList || (type === '#' && name === LIST));
  }
}

function unknownVariable(name: string, known: string[]): string {
  const nearest = closest(name, known);
  const advice =
    distance(name, nearest) <= 2 ? `Did you mean {{${nearest}}}?` : `Use ${known.join(', ')}.`;
  return `{{${name.slice(0, 50)}}} is not a variable here. ${advice}`;
}

function problemOf({ type, name, isInList }: Tag, known: string[]): string | undefined {
  if (type === '>') return 'A template cannot include another.';
  if (name === '.' ? !isInList : !known.includes(name)) return unknownVariable(name, known);

  if (type === '&' && name !== 'content') {
    return `Write {{${name}}}, with two braces. Without escaping, a name could be read as HTML.`;
  }
  if (type === '#' && name === LIST && isInList) return `{{#${LIST}}} cannot be inside itself.`;
  if (type === 'name' && name === LIST) return `Write {{#${LIST}}}{{.}}{{/${LIST}}} for this list.`;
  return undefined;
}

export function lineAt(template: string, offset: number): string {
  return `Line ${template.slice(0, offset).split('\n').length}`;
}

/** Returns the first fault in a template's syntax or variables, with its line. */
export function findSyntaxProblem(template: string, known: string[]): string | undefined {
  const gap = [...template.matchAll(/\s+/g)].find(([space]) => space.length > MAX_WHITE_SPACE);
  if (gap) {
    return `${lineAt(template, gap.index)}: Must have at most ${MAX_WHITE_SPACE} spaces or line breaks in a row.`;
  }

  const tags: Tag[] = [];
  try {
    for (const tag of tagsOf(parseTemplate(template))) {
      if (tags.push(tag) > MAX_TAGS) return `Must have at most ${MAX_TAGS} tags.`;
    }
  } catch (error) {
    const [, fault, offset] = /^(.*) at (\d+)$/s.exec(messageOf(error)) ?? [];
    return fault ? `${lineAt(template, Number(offset))}: ${fault}.` : `${messageOf(error)}.`;
  }

  for (const tag of tags) {
    const problem = problemOf(tag, known);
    if (problem) return `${lineAt(template, tag.offset)}: ${problem}`;
  }
  return undefined;
}
