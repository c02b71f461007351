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
  type YAMLError,
} from 'yaml';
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

function explain({ text }: Source, { code, message, pos: [offset] }: YAMLError): Problem {
  const line = text.slice(text.lastIndexOf('\n', offset - 1) + 1, text.indexOf('\n', offset));
  const problem = (explanation: string): Problem => ({ offset, message: explanation });

  if (code === 'TAB_AS_INDENT') return problem('YAML is indented with spaces, and this is a tab.');
  if (line.startsWith('```')) return problem('Remove this fence, which was copied from Markdown.');
  if (/^(<{7}|={7}|>{7})/.test(line)) return problem('A merge conflict is left here.');
  if (/(?<!\$)[[{].*(?<!["'])\$\{/.test(line.slice(0, 1000))) {
    return problem('Between brackets or braces, a reference needs quotes around it.');
  }
  if (code === 'TAG_RESOLVE_FAILED') return problem('A value that begins with ! needs quotes.');
  if (code === 'BLOCK_AS_IMPLICIT_KEY') {
    return problem('Check the indentation of the next line. A value that holds ": " needs quotes.');
  }
  // After a colon, the parser quotes the file, where someone may have put a secret.
  return problem(`This is not valid YAML. ${message.replace(/: .*/s, '')}.`);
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
        problems.push({ offset, message: `This is nested over ${fileLimits.depth.max} deep.` });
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
  const options = { prettyErrors: false, uniqueKeys: false, schema: 'core', merge: false };
  const documents = [...parseAllDocuments(source.text, options)];
  const [document, second] = documents.filter((one) => !isBlank(one));

  if (!document) {
    const message = 'The file is empty. "postern config export" prints one to begin with.';
    throw refusal(source, [{ offset: 0, message }]);
  }

  const anchored = new Map<Alias, Node>();
  const tags = document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED');
  // A tab upsets the lines after it, which have no fault of their own.
  const tabs = document.errors.filter(({ code }) => code === 'TAB_AS_INDENT');
  const mistakes = (tabs.length > 0 ? tabs : [...document.errors, ...tags]).map((error) =>
    explain(source, error),
  );
  // One slip of syntax leads to several errors, of which the first on a line says the most.
  const byLine = Map.groupBy(mistakes, ({ offset }) => source.text.indexOf('\n', offset));
  const problems = [
    ...survey(document, anchored),
    ...[...byLine.values()].flatMap((onLine) => onLine.slice(0, 1)),
  ];

  if (second) {
    const message = 'A second document begins here. Put everything in one.';
    problems.push({ offset: second.range[0], message });
  }
  if (problems.length > 0 || !document.contents) throw refusal(source, problems);
  return { source, root: document.contents, anchored };
}
