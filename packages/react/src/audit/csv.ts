/**
 * A spreadsheet would run a cell that starts like a formula, and names are typed by users. Where
 * lists are written with semicolons, it ignores the quotes and starts a cell after each of those too.
 */
const FORMULA = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function cellOf(text: string): string {
  return `"${text.replace(FORMULA, "$1'").replaceAll('"', '""')}"`;
}

export function csvOf(rows: string[][]): string {
  // Without the byte order mark, Excel does not read the file as UTF-8.
  return `\uFEFF${rows.map((row) => `${row.map(cellOf).join(',')}\r\n`).join('')}`;
}
