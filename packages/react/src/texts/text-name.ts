/** The name of the text for a word of the API: `api_keys.read` has `apiKeysRead`. */
export function textName(...words: string[]): string {
  return words.join('.').replace(/[._]+(.)/g, (_, letter: string) => letter.toUpperCase());
}
