import {
  type Alias,
  type Document,
  isAlias,
  isScalar,
  Lexer,
  type Node,
  parseAllDocuments,
  type Scalar,
  visit,
} from 'yaml';
import { explainSyntax, PARSER_OPTIONS } from './explain-syntax.ts';
import { fileLimits } from './file-limits.ts';
import { type Problem, refusal, type Source } from './problems.ts';

export interface ParsedFile {
  source: Source;
  root: Node;
  /** What each alias stands for. */
  anchored: Map<Alias, Node>;
}

/** What a web page or a word processor leaves in pasted text, and YAML takes for part of a word. */
const PASTED: [RegExp, string][] = [
  [
    /(?<=^|^-|:)(?! )[\p{Zs}\u200B\u2060\uFEFF]/u,
    'This is a no-break or invisible space, which YAML takes for a letter. Type an ordinary space, or none.',
  ],
  [
    /^[“”„‘’](?=.*[“”‘’]$)/su,
    'YAML does not take curly quotes for quotes. Use " or \'. If they belong to the text, put straight ones around it.',
  ],
  [/^[–—−]\s/u, 'An item of a list begins with a hyphen, and this is a dash.'],
];

const TOO_DEEP = `This is nested over ${fileLimits.depth.max} deep.`;

export function startOf(node: Node): number {
  return node.range?.[0] ?? 0;
}

function findPasted(node: Scalar): Problem[] {
  if (node.type !== 'PLAIN') return [];

  return PASTED.flatMap(([pattern, message]) => {
    const index = node.source?.search(pattern) ?? -1;
    return index < 0 ? [] : [{ offset: startOf(node) + index, message }];
  });
}

/** Finds what each alias stands for, in one pass, and what is wrong with single values. */
function survey(document: Document, anchored: ParsedFile['anchored']): Problem[] {
  const anchors = new Map<string, Node>();
  const problems: Problem[] = [];

  visit(document, {
    Node(_, node, ancestors) {
      const offset = startOf(node);
      // A level is a map and one of its pairs.
      if (ancestors.length > 2 * fileLimits.depth.max) {
        problems.push({ offset, message: TOO_DEEP });
        return visit.BREAK;
      }
      if (isScalar(node)) problems.push(...findPasted(node));
      if (node.anchor) anchors.set(node.anchor, node);
      if (!isAlias(node)) return undefined;

      const target = anchors.get(node.source);
      if (target) anchored.set(node, target);
      else
        problems.push({
          offset,
          message: 'No anchor has this name. Text that begins with * needs quotes.',
        });
      return undefined;
    },
  });
  return problems;
}

function isBlank({ contents, errors }: Document): boolean {
  return errors.length === 0 && (!contents || (isScalar(contents) && contents.source === ''));
}

/** A parsed token takes hundreds of bytes, so a file that is not large could still fill the memory. */
function checkTokens(source: Source): void {
  const { max } = fileLimits.tokens;
  const tokens = new Lexer().lex(source.text);
  for (let count = 0; count <= max; count += 1) if (tokens.next().done) return;

  const message = `The file has over ${max.toLocaleString('en')} keys, values and marks.`;
  throw refusal(source, [{ offset: 0, message }]);
}

/** Parses YAML, of which JSON is a part. Keys that repeat are found later, when values are read. */
export function parseYaml(source: Source): ParsedFile {
  checkTokens(source);
  const documents = [...parseAllDocuments(source.text, PARSER_OPTIONS)];
  const [document, second] = documents.filter((one) => !isBlank(one));

  if (!document) {
    const message = 'The file is empty. "postern config export" prints one to begin with.';
    throw refusal(source, [{ offset: 0, message }]);
  }

  const anchored = new Map<Alias, Node>();
  const problems = survey(document, anchored);
  // The limit on nesting also bounds the search for the cause of an error.
  if (!problems.some(({ message }) => message === TOO_DEEP)) {
    problems.push(...explainSyntax(source.text, document));
  }

  if (second) {
    const message = 'A second document begins here. Put everything in one.';
    problems.push({ offset: second.range[0], message });
  }
  if (problems.length > 0 || !document.contents) throw refusal(source, problems);
  return { source, root: document.contents, anchored };
}
