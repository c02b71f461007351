import {
  type DocumentNode,
  type FieldNode,
  GraphQLError,
  Lexer,
  parse,
  Source,
  TokenKind,
  visit,
} from 'graphql';
import { badInput } from '../../../platform/errors/errors.ts';
import { requestLimits } from './limits.ts';
import { measureOperations } from './measure-operations.ts';

const OPENING: string[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L, TokenKind.PAREN_L];
const CLOSING: string[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R, TokenKind.PAREN_R];

function check(name: keyof typeof requestLimits, value: number): void {
  const { max } = requestLimits[name];
  if (value > max) throw badInput('query', `Is over the limit on ${name}, which is ${max}.`);
}

function checkTokens(query: string): void {
  const lexer = new Lexer(new Source(query));
  let open = 0;

  for (let count = 1; lexer.advance().kind !== TokenKind.EOF; count += 1) {
    const { kind, value } = lexer.token;
    if (OPENING.includes(kind)) open += 1;
    if (CLOSING.includes(kind)) open -= 1;
    if (kind === TokenKind.NAME) check('nameLength', value.length);
    check('tokens', count);
    check('nesting', open);
  }
}

function checkFields(document: DocumentNode): void {
  const repeats = new Map<string, number>();
  let written = 0;

  function countField({ alias, name, selectionSet, arguments: given }: FieldNode): void {
    check('fields', ++written);
    if (!selectionSet && !given?.length) return;

    // Validation compares every two fields that have the same name in the answer.
    const key = (alias ?? name).value;
    const times = (repeats.get(key) ?? 0) + 1;
    repeats.set(key, times);
    check('repeats', times);
  }

  visit(document, { Field: countField, FragmentSpread: () => check('fields', ++written) });
}

function checkOperations(document: DocumentNode): void {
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
  try {
    checkTokens(query);

    const document = parse(query, { noLocation: true });
    checkFields(document);
    checkOperations(document);
  } catch (error) {
    // Ignore a syntax error here, because Apollo reports it later with its location.
    if (!(error instanceof GraphQLError)) throw error;
  }
}
