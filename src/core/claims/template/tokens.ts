import { untranslated } from '../../../platform/errors/wording.ts';

/** A mistake in one string of a template. Whoever catches it knows the place. */
export class TemplateFault extends Error {
  override name = 'TemplateFault';
}

export interface Tokens {
  /** Takes the next token if it is this one. */
  skip(token: string): boolean;
  /** Takes the next token. `wanted` says what is missing if there is none. */
  take(wanted: string): string;
  expect(token: string): void;
  expectEnd(): void;
}

const QUOTED = "'(?:[^']|'')*'";
const WORD = String.raw`[\p{L}\p{N}_-]+`;
const PATH = String.raw`${WORD}(?:\.${WORD}|\[${QUOTED}\])*`;
const TOKEN = new RegExp(String.raw`${QUOTED}|${PATH}|\.\.\.|\[\]|\S`, 'gu');

export function unquote(token: string): string {
  return token.slice(1, -1).replaceAll("''", "'");
}

export function unexpected(wanted: string, found: string | undefined): TemplateFault {
  return new TemplateFault(untranslated(`Expected ${wanted}, but found ${found ?? '}}'}.`));
}

/** Splits what stands between `{{` and `}}`. */
export function tokenize(text: string): Tokens {
  const rest: string[] = text.match(TOKEN) ?? [];
  const skip = (token: string): boolean => rest[0] === token && rest.shift() !== undefined;

  return {
    skip,
    take(wanted) {
      const token = rest.shift();
      if (token === undefined) throw unexpected(wanted, token);
      return token;
    },
    expect(token) {
      if (!skip(token)) throw unexpected(`"${token}"`, rest[0]);
    },
    expectEnd() {
      if (rest.length > 0) throw unexpected('"|" or "}}"', rest[0]);
    },
  };
}

/** Returns the value of a literal, or undefined if the token is none. */
export function literalOf(token: string): unknown {
  if (token.length > 1 && token.startsWith("'")) return unquote(token);
  const isJson = /^(-?(0|[1-9]\d{0,14})(\.\d+)?|true|false|null|\[\])$/.test(token);
  return isJson ? JSON.parse(token) : undefined;
}

export function takeLiteral(tokens: Tokens): unknown {
  const wanted = "text in 'single quotes', a number, true or false";
  const token = tokens.take(wanted);
  const literal = literalOf(token);
  if (literal === undefined) throw unexpected(wanted, token);
  return literal;
}
