import { parseSync } from 'vite';

/** A sentence among the arguments of these is a text, is marked, or reaches only the log. */
const NOT_FOR_SCREENS =
  /^(defineTexts|untranslated|Error|OAuthError|OperatorError|providerAnswerInvalid|providerUnavailable)$|(^|\.)log\.\w+$/;
const SENTENCE = /^['"`][A-Z$"].* .*[.?!]['"`]$/s;

/** Returns the English sentences in a source file that could reach a person untranslated. */
export function findUntranslated(source) {
  const textOf = (node) => source.slice(node.start, node.end);

  function search(node) {
    if (typeof node !== 'object' || node === null) return [];
    if (node.callee && NOT_FOR_SCREENS.test(textOf(node.callee))) return [];

    const isText = node.type === 'Literal' || node.type === 'TemplateLiteral';
    if (isText && SENTENCE.test(textOf(node))) return [textOf(node)];
    return Object.values(node).flatMap(search);
  }
  return search(parseSync('source.ts', source).program);
}
