/** A spreadsheet would run a cell that starts like a formula, and names are typed by users. */
function cellOf(text: string): string {
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text;
  return `"${inert.replaceAll('"', '""')}"`;
}

/** Hands the rows to the browser as a download. */
export function saveCsv(fileName: string, rows: string[][]): void {
  const lines = rows.map((row) => `${row.map(cellOf).join(',')}\r\n`);
  // Without the byte order mark, Excel does not read the file as UTF-8.
  const url = URL.createObjectURL(new Blob(['\uFEFF', ...lines], { type: 'text/csv' }));

  Object.assign(document.createElement('a'), { href: url, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
