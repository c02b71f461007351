/** What makes a spreadsheet run a cell as a formula, in full width too. It may follow spaces. */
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
