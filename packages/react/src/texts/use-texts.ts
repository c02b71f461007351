import { createElement, Fragment, type ReactNode, useContext } from 'react';
import type { TextName, Texts, TextValues } from './define-texts.ts';
import { type Language, LanguageContext } from './language.tsx';

export interface Translate<English> {
  <Name extends TextName<English>>(
    name: Name,
    ...values: TextValues<English, Name, string | number>
  ): string;
  /** For a sentence with elements in it, such as a link or a name in bold. */
  rich<Name extends TextName<English>>(
    name: Name,
    ...values: TextValues<English, Name, ReactNode>
  ): ReactNode;
  /** For a name that comes from the API, such as an event's type. It may have no text. */
  optional(name: string, values?: Record<string, string | number>): string | undefined;
}

type Values = Record<string, ReactNode>;

function findText(
  { locale, texts }: Language,
  { area, english }: Texts<Record<string, string>>,
  name: string,
  { count }: Values,
): string | undefined {
  const namesIn = (language: string) =>
    typeof count === 'number'
      ? [`${name}_${new Intl.PluralRules(language).select(count)}`, `${name}_other`, name]
      : [name];

  const translated = namesIn(locale).map((one) => texts[`${area}.${one}`]);
  const builtIn = namesIn('en').map((one) => english[one]);
  return [...translated, ...builtIn].find((text) => typeof text === 'string');
}

/** Splitting puts the placeholders at the odd places. A value is never searched for more of them. */
function fill(text: string, values: Values): ReactNode[] {
  return text.split(/\{(\w+)\}/).map((part, index) => (index % 2 ? values[part] : part));
}

/** Gives an area's texts in the present language. */
export function useTexts<English extends Record<string, string>>(
  texts: Texts<English>,
): Translate<English> {
  const language = useContext(LanguageContext);

  function parts(name: string, values: Values = {}): ReactNode[] | undefined {
    const text = findText(language, texts, name, values);
    return text === undefined ? undefined : fill(text, values);
  }

  return Object.assign((name: string, values?: Values) => parts(name, values)?.join('') ?? name, {
    rich: (name: string, values?: Values) =>
      createElement(Fragment, null, ...(parts(name, values) ?? [name])),
    optional: (name: string, values?: Values) => parts(name, values)?.join(''),
  });
}
