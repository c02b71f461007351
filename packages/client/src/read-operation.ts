import type { AnswerError } from './errors.ts';
import type { Answer } from './request.ts';

export interface SentOperation {
  isMutation: boolean;
  /**
   * Maps each key in `data` to its root field's name. Null if the fields are unknown, for example
   * because the operation selects them through a fragment.
   */
  fields: Map<string, string> | null;
}

const UNKNOWN: SentOperation = { isMutation: true, fields: null };
const STRINGS_AND_COMMENTS = /"""[\s\S]*?"""|"(?:\\.|[^"\\])*"|#.*/g;

/** Splits a document into definitions, each with its heading and its top-level selections. */
function outline(document: string): { heading: string; body: string }[] {
  const definitions = [];
  let [heading, body, braces, parentheses] = ['', '', 0, 0];

  for (const character of document.replace(STRINGS_AND_COMMENTS, ' ')) {
    if (character === '(') parentheses += 1;
    else if (character === ')') parentheses -= 1;
    else if (parentheses > 0) continue;
    else if (character === '{') braces += 1;
    else if (character === '}') braces -= 1;
    else if (braces === 0) heading += character;
    else if (braces === 1) body += character;

    if (character === '}' && braces === 0 && parentheses === 0) {
      definitions.push({ heading, body });
      [heading, body] = ['', ''];
    } else if (character === ')' || character === '}') {
      body += ' ';
    }
  }
  return definitions;
}

/**
 * Reads only as much of a GraphQL request as resending needs, which keeps the GraphQL parser out of
 * the bundle. A request that it cannot read is treated as a mutation with unknown fields.
 */
export function readOperation(method: string, requestBody: string): SentOperation {
  if (method === 'GET') return { isMutation: false, fields: null };

  try {
    const { query, operationName } = JSON.parse(requestBody);
    const operations = outline(query)
      .map(({ heading, body }) => ({ words: heading.match(/\w+/g) ?? ['query'], body }))
      .filter(({ words }) => words[0] !== 'fragment');

    const operation = operationName
      ? operations.find(({ words }) => words[1] === operationName)
      : operations[0];
    if (!operation) return UNKNOWN;

    const isMutation = operation.words[0] !== 'query';
    if (operation.body.includes('...')) return { isMutation, fields: null };

    const fields = new Map<string, string>();
    const selections = operation.body.replace(/@\s*\w+/g, ' ').matchAll(/(\w+)(?:\s*:\s*(\w+))?/g);
    for (const [, key = '', name = key] of selections) {
      if (name !== '__typename') fields.set(key, name);
    }
    return { isMutation, fields };
  } catch {
    return UNKNOWN;
  }
}

/** Returns whether the operation can be resent without the risk of applying a change twice. */
export function isSafeToResend({ isMutation, fields }: SentOperation, answer: Answer): boolean {
  // A response has no `data` key if the request was rejected before execution.
  if (!isMutation || answer.data === undefined) return true;

  // Of several mutations, the first may have run even though `data` is null.
  const [key, ...others] = fields?.keys() ?? [];
  if (key === undefined || others.length > 0) return false;

  return (answer.errors?.every(isAtRoot) ?? false) && (answer.data?.[key] ?? null) === null;
}

/**
 * Returns whether an error came from the root field itself. Apollo Gateway reports no path when a
 * subgraph rejects an entity lookup for a payload, so the reason has to be checked too.
 */
function isAtRoot({ path, extensions }: AnswerError): boolean {
  return (path?.length ?? 0) <= 1 && extensions?.reason !== 'ENTITY_LOOKUP';
}
