/** The English texts of one area. The id of each is `area.name`. */
export interface Texts<English> {
  area: string;
  english: English;
}

export function defineTexts<const English extends Record<string, string>>(
  area: string,
  english: English,
): Texts<English> {
  return { area, english };
}

/** The names to ask for. `members_one` and `members_other` are both asked for as `members`. */
export type TextName<English> = {
  [Name in keyof English & string]: Name extends `${infer Plural}_${'one' | 'other'}`
    ? Plural
    : Name;
}[keyof English & string];

type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

type Needed<English, Name extends string> = Name extends keyof English
  ? Placeholders<English[Name]>
  : 'count' | Placeholders<English[`${Name}_other` & keyof English]>;

/** The arguments after a text's name: a value for each of its placeholders, if it has any. */
export type TextValues<English, Name extends string, Value> = [Needed<English, Name>] extends [
  never,
]
  ? []
  : [values: Record<Needed<English, Name>, Value>];
