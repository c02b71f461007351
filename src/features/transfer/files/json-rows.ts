import { JSONParser, TokenType } from '@streamparser/json';
import { OperatorError } from '../../../platform/errors/errors.ts';
import { MAX_ROW_LENGTH, type Refusal, type Row, toRow } from '../row.ts';

/** Beyond this, even skipping an item would take memory without bound. */
const MAX_DOCUMENT_DEPTH = 10_000;
const OPENING = new Set([TokenType.LEFT_BRACE, TokenType.LEFT_BRACKET]);
const CLOSING = new Set([TokenType.RIGHT_BRACE, TokenType.RIGHT_BRACKET]);

/**
 * Streams the items of one JSON document: an array, or an object with arrays under `lists`.
 * Nothing after a syntax error can be trusted, so that stops the file.
 */
export async function* readJsonRows(
  file: string,
  pieces: AsyncIterable<string>,
  lists: readonly string[] | undefined,
): AsyncGenerator<Row | Refusal> {
  const paths = lists ? lists.map((list) => `$.${list}.*`) : ['$.*'];
  const parser = new JSONParser({ paths, keepStack: false });
  const itemDepth = lists ? 2 : 1;

  let rows: (Row | Refusal)[] = [];
  let [line, itemLine, depth, itemLength] = [1, 1, 0, 0];
  let hasList = !lists;

  parser.onToken = ({ token, value }) => {
    if (depth <= itemDepth) [itemLine, itemLength] = [line, 0];
    if (depth === 1 && typeof value === 'string' && lists?.includes(value)) hasList = true;

    if (OPENING.has(token)) depth++;
    if (CLOSING.has(token)) depth--;
  };

  parser.onValue = ({ value }) => {
    rows.push(toRow({ file, line: itemLine }, value));
  };

  /** Feeds the parser one line at a time, so that each item's line number is known. */
  function feed(piece: string): string | undefined {
    for (const text of piece.split(/(?<=\n)/)) {
      try {
        parser.write(text);
      } catch {
        return `${line}: this is not valid JSON`;
      }

      itemLength += text.length;
      if (text.endsWith('\n')) line++;

      if (depth > MAX_DOCUMENT_DEPTH) return `${line}: the JSON is nested too deep`;
      if (itemLength > 16 * MAX_ROW_LENGTH) return `${itemLine}: this item is over 16 MiB`;
    }

    return undefined;
  }

  for await (const piece of pieces) {
    const problem = feed(piece);

    yield* rows;
    rows = [];

    if (problem) throw new OperatorError(`${file}:${problem}, so the rest was not read.`);
  }

  if (!parser.isEnded) {
    throw new OperatorError(`${file}:${line}: the JSON breaks off. The file is incomplete.`);
  }

  if (!hasList) {
    throw new OperatorError(
      `${file} has no ${lists?.map((list) => `"${list}"`).join(' or ')} list.`,
    );
  }
}
