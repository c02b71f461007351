/**
 * Matches the characters that make a spreadsheet treat a cell as a formula, including their
 * full-width forms. They may come after spaces.
 */
const FORMULA = String.raw`'*[\s\p{Cc}]*[=+\-@＝＋－＠]`;
const NEEDS_ESCAPE = new RegExp(`^(?=${FORMULA})`, 'u');
const ESCAPED = new RegExp(`^'(?=${FORMULA})`, 'u');

/** An apostrophe before a formula makes it text. */
export function escapeCell(text: string): string {
  return text.replace(NEEDS_ESCAPE, "'");
}

export function unescapeCell(cell: string): string {
  return cell.startsWith("'") ? cell.replace(ESCAPED, '') : cell;
}
