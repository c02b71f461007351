import { type CST, type Document, parseAllDocuments, visit, type YAMLError } from 'yaml';
import type { Problem } from './problems.ts';

export const PARSER_OPTIONS = {
  prettyErrors: false,
  uniqueKeys: false,
  schema: 'core',
  merge: false,
  keepSourceTokens: true,
};

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

function explain(text: string, { code, message, pos: [offset] }: YAMLError): Problem {
  const end = lineEnd(text, offset);
  const line = text.slice(text.lastIndexOf('\n', offset - 1) + 1, end);
  const problem = (explanation: string): Problem => ({ offset, message: explanation });

  if (code === 'TAB_AS_INDENT') return problem('YAML is indented with spaces, and this is a tab.');
  if (line.startsWith('```')) return problem('Remove this fence, which was copied from Markdown.');
  if (/^(<{7}|={7}|>{7})/.test(line)) return problem('A merge conflict is left here.');
  if (/(?<!\$)[[{].*(?<!["'])\$\{/.test(line.slice(0, 1000))) {
    return problem('Between brackets or braces, a reference needs quotes around it.');
  }
  if (code === 'TAG_RESOLVE_FAILED') return problem('A value that begins with ! needs quotes.');
  if (code === 'BAD_DQ_ESCAPE') return problem('Between double quotes, write \\ as \\\\.');
  if (code === 'BLOCK_AS_IMPLICIT_KEY') {
    if (/:( |$)/.test(text.slice(offset, end))) {
      return problem('A value that holds ": " needs quotes.');
    }
    const next = end + Math.max(0, text.slice(end).search(/\S/));
    return { offset: next, message: 'This is indented under a key that has a value already.' };
  }
  // After a colon, the parser quotes the file, where someone may have put a secret.
  return problem(`This is not valid YAML. ${message.replace(/: .*/s, '')}.`);
}

function isUnclosed(token?: CST.Token): boolean {
  switch (token?.type) {
    case 'flow-collection':
      return token.end[0]?.source !== (token.start.source === '[' ? ']' : '}');
    case 'single-quoted-scalar':
    case 'double-quoted-scalar':
      return !token.source.slice(1).endsWith(token.source.charAt(0));
    default:
      return false;
  }
}

/** The parser notices a missing quote or bracket where it gives up, which may be the file's end. */
function findUnclosed(text: string, document: Document): Problem | undefined {
  let offset: number | undefined;

  visit(document, {
    Node(_, { srcToken }) {
      if (!isUnclosed(srcToken)) return undefined;
      offset = srcToken?.offset;
      return visit.BREAK;
    },
  });
  return offset === undefined
    ? undefined
    : { offset, message: `This ${text[offset]} is not closed.` };
}

/**
 * A line that is off by one space makes the lines after it look wrong. It is the last one up to the
 * first error with an odd indentation, if moving it mends the file.
 */
function findMisaligned(text: string, firstError: number): Problem | undefined {
  const before = text.slice(0, lineEnd(text, firstError));
  const odd = [...before.matchAll(/^ +(?=[^\s#])/gm)].findLast(([spaces]) => spaces.length % 2);
  if (!odd) return undefined;

  const offset = odd.index + odd[0].length;
  const isMended = [text.slice(0, offset - 1), `${text.slice(0, offset)} `].some((start) =>
    parseAllDocuments(start + text.slice(offset), PARSER_OPTIONS).every(
      ({ errors }) => errors.length === 0,
    ),
  );
  return isMended ? { offset, message: 'The indentation of this line is off by one.' } : undefined;
}

/** Leaves out the errors that only follow from another. */
function causesOf({ errors, warnings }: Document): YAMLError[] {
  const withCode = (wanted: YAMLError['code']) =>
    [...errors, ...warnings].filter(({ code }) => code === wanted);

  // A tab upsets the lines after it, and so does a token that the parser cannot place.
  const tabs = withCode('TAB_AS_INDENT');
  if (tabs.length > 0) return tabs;
  const [lost] = withCode('UNEXPECTED_TOKEN');
  const placed = lost ? errors.slice(0, errors.indexOf(lost) + 1) : errors;

  const nested = new Set(withCode('BLOCK_AS_IMPLICIT_KEY').map(({ pos }) => pos[0]));
  return [
    ...placed.filter(({ code, pos }) => code !== 'MULTILINE_IMPLICIT_KEY' || !nested.has(pos[0])),
    ...withCode('TAG_RESOLVE_FAILED'),
  ];
}

/** One slip of syntax leads to many errors. This names the slip, at its own line. */
export function explainSyntax(text: string, document: Document): Problem[] {
  const explained = causesOf(document).map((error) => explain(text, error));
  const byLine = Map.groupBy(explained, ({ offset }) => lineEnd(text, offset));
  const problems = [...byLine.values()].flatMap((onLine) => onLine.slice(0, 1));

  const [first] = problems;
  if (!first) return [];
  const misaligned = findMisaligned(text, first.offset);
  if (misaligned) return [misaligned];

  const unclosed = findUnclosed(text, document);
  if (!unclosed) return problems;
  return [...problems.filter(({ offset }) => lineEnd(text, offset) < unclosed.offset), unclosed];
}
