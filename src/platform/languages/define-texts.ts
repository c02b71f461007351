import { type Phrase, splitPlural, type Value } from './phrase.ts';

type English = Record<string, string>;

type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

type Values<Text> = Record<Placeholders<Text>, Value>;

type NameOf<Key> = Key extends `${infer Name}_${'one' | 'other'}` ? Name : Key;

type Say<Key, Text> = Key extends `${string}_${'one' | 'other'}`
  ? (values: Values<Text> & { count: number }) => Phrase
  : [Placeholders<Text>] extends [never]
    ? () => Phrase
    : (values: Values<Text>) => Phrase;

export type Texts<Source extends English> = {
  [Key in keyof Source as Key extends `${string}_one` ? never : NameOf<Key>]: Say<Key, Source[Key]>;
};

/** Every call of `defineTexts` so far. `npm run generate` collects the English texts from it. */
export const definedTexts: { area: string; english: English }[] = [];

/**
 * Defines English texts, and returns a function for each that takes its `{placeholders}`.
 * `name_one` and `name_other` make one function, `name`, which chooses by `count`. The
 * translations are in `languages/LANGUAGE/AREA.json`. Several files may share an area.
 *
 *     const texts = defineTexts('mail', { greeting: 'Hello {name}' });
 *     const t = await translatorFor(call, user.locale);
 *     t(texts.greeting({ name }));
 */
export function defineTexts<const Source extends English>(
  area: string,
  english: Source,
): Texts<Source> {
  definedTexts.push({ area, english });
  return phrasesOf(area, english);
}

/** The same functions for texts that are defined elsewhere, as those of the screens are. */
export function phrasesOf<const Source extends English>(
  area: string,
  english: Source,
): Texts<Source>;
export function phrasesOf(area: string, english: English): object {
  const entries = Object.entries(english).map(([key, text]) => {
    const { id: name, form } = splitPlural(key);
    const { [`${name}_one`]: one = text, [`${name}_other`]: other = text } = english;
    const source = { id: `${area}.${name}`, english: form ? { one, other } : text };
    return [name, (values = {}): Phrase => ({ ...source, values })];
  });
  return Object.fromEntries(entries);
}
