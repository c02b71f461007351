/** The name of the text for words of the API: `api_keys.read` has `apiKeysRead`, and `mfa`, `TOTP` has `mfaTotp`. */
export function textName(...words: string[]): string {
  return words
    .join('.')
    .replace(/[A-Z]{2,}/g, (word) => word.toLowerCase())
    .replace(/[._]+(.)/g, (_, letter: string) => letter.toUpperCase());
}
