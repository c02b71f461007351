/** Some browsers read the file only after their "Save as" question has been answered. */
const KEPT_MILLISECONDS = 10 * 60_000;

/** Hands the text to the browser as a download. */
export function saveFile(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));

  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
}
