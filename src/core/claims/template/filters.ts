import { untranslated } from '../../../platform/errors/wording.ts';
import { claimLimits } from '../claim-limits.ts';
import { asList, asText } from './json.ts';
import { TemplateFault, type Tokens, takeLiteral } from './tokens.ts';

export interface Filter {
  /** Never sees a missing value, and returns undefined to make one. */
  apply(value: unknown): unknown;
  /** Whether it gives only what the template itself spells out. */
  confines?: boolean;
}

function takeArguments<Item>(tokens: Tokens, takeOne: () => Item): Item[] {
  tokens.expect(':');
  const items = [takeOne()];
  while (tokens.skip(',')) items.push(takeOne());
  return items;
}

/** A list comes out in the order of `pairs`, so that `first` picks by the template's priority. */
function mapping(pairs: [from: unknown, to: unknown][]): Filter {
  return {
    confines: true,
    apply(value) {
      const held = asList(value);
      const mapped = pairs.filter(([from]) => held.includes(from)).map(([, to]) => to);
      return Array.isArray(value) ? [...new Set(mapped)] : mapped[0];
    },
  };
}

/** Every element is quoted, so that no comma, brace or NULL in it is read as syntax. */
function postgresArray(value: unknown): string {
  const elements = asList(value).map((item) => `"${asText(item).replace(/["\\]/g, '\\$&')}"`);
  return `{${elements.join(',')}}`;
}

/** Each takes its arguments from the tokens that follow its name. */
const readers: Record<string, (tokens: Tokens) => Filter> = {
  map: (tokens) =>
    mapping(
      takeArguments(tokens, () => {
        const from = takeLiteral(tokens);
        tokens.expect('=');
        return [from, takeLiteral(tokens)];
      }),
    ),
  only: (tokens) =>
    mapping(takeArguments(tokens, () => takeLiteral(tokens)).map((one) => [one, one])),
  first: () => ({ apply: (value) => asList(value)[0] }),
  join(tokens) {
    tokens.expect(':');
    const separator = asText(takeLiteral(tokens));
    const { max } = claimLimits.separatorLength;
    if (separator.length > max) {
      throw new TemplateFault(untranslated(`A separator can have at most ${max} characters.`));
    }
    return { apply: (value) => asList(value).map(asText).join(separator) };
  },
  string: () => ({ apply: asText }),
  pg_array: () => ({ apply: postgresArray }),
};

export const filters = new Map(Object.entries(readers));
