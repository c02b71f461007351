import { type DocumentNode, GraphQLError, Lexer, parse, Source, TokenKind, visit } from 'graphql';
import { LRUCache } from 'lru-cache';
import { badInput } from '../../../platform/errors/errors.ts';
import { requestLimits } from './limits.ts';
import { measureOperations } from './measure-operations.ts';

const OPENING: string[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L, TokenKind.PAREN_L];
const CLOSING: string[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R, TokenKind.PAREN_R];

const passed = new LRUCache<string, true>({
  maxSize: 1_000_000,
  sizeCalculation: (_, query) => query.length + 100,
});

function check(name: keyof typeof requestLimits, value: number): void {
  const { max } = requestLimits[name];
  if (value > max) throw badInput('query', `Is over the limit on ${name}, which is ${max}.`);
}

function checkTokens(query: string): void {
  const lexer = new Lexer(new Source(query));
  let open = 0;

  for (let count = 1; lexer.advance().kind !== TokenKind.EOF; count += 1) {
    if (OPENING.includes(lexer.token.kind)) open += 1;
    if (CLOSING.includes(lexer.token.kind)) open -= 1;
    check('tokens', count);
    check('nesting', open);
  }
}

function checkShape(document: DocumentNode): void {
  let written = 0;
  const count = (): void => check('fields', ++written);
  visit(document, { Field: count, FragmentSpread: count });

  for (const { depth, aliases, mutations, cost } of measureOperations(document)) {
    check('depth', depth);
    check('aliases', aliases);
    check('mutations', mutations);
    check('cost', cost);
  }
}

/**
 * Enforces the limits on a document. It must run before GraphQL validation, which takes time
 * quadratic in the document's size.
 */
export function checkDocument(query: string): void {
  if (passed.has(query)) return;

  try {
    checkTokens(query);
    checkShape(parse(query, { noLocation: true }));
    passed.set(query, true);
  } catch (error) {
    // Ignore a syntax error here, because Apollo reports it later with its location.
    if (!(error instanceof GraphQLError)) throw error;
  }
}
