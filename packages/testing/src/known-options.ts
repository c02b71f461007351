/** A misspelt option would otherwise let a test pass with a user other than the one it describes. */
export function refuseUnknownOptions(method: string, options: object, known: string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;

  throw new TypeError(`${method} has no option "${unknown}". It takes ${known.join(', ')}.`);
}
