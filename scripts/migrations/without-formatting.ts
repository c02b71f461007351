const token = new RegExp(
  [
    /(?<comment>--[^\n]*|\/\*.*?\*\/)/,
    // Quoted text, in which every space and capital counts. The catalog puts a function's body
    // between $function$ marks, and that body is code rather than text.
    /(?<quoted>[eE]'(?:[^'\\]|\\.|'')*'|'(?:[^']|'')*'|"(?:[^"]|"")*"|(?<mark>\$(?!function\$)\w*\$).*?\k<mark>)/,
    // The marks, a word or a number, an operator, and any other character.
    /\$function\$|\w+|(?:(?!--|\/\*)[-+*/<>=~!@#%^&|?])+|\S/,
  ]
    .map((part) => part.source)
    .join('|'),
  'gs',
);

/**
 * PostgreSQL renders triggers and indexes in a standard form, but keeps a function's body as it was
 * typed. This removes the differences that have no effect: comments, spacing and letter case.
 */
export function withoutFormatting(sql: string): string {
  return [...sql.matchAll(token)]
    .filter(({ groups }) => !groups?.comment)
    .map(({ 0: text, groups }) => (groups?.quoted ? text : text.toLowerCase()))
    .join(' ');
}
