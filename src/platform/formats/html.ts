/** `null`, `undefined` and `false` render as nothing, which suits `condition && markup`. */
export type HtmlValue = Html | string | number | false | null | undefined | readonly HtmlValue[];

/**
 * Markup that is safe to send. Only this file creates an instance, so an unescaped string
 * cannot be mistaken for one.
 */
class Html {
  readonly #markup: string;

  constructor(markup: string) {
    this.#markup = markup;
  }

  toString(): string {
    return this.#markup;
  }
}

export type { Html };

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/**
 * Escapes every interpolated value, except nested `html` results. That makes a value safe as
 * text and inside a quoted attribute. It does not vet a URL's scheme, a script or a style.
 */
export function html(strings: TemplateStringsArray, ...values: HtmlValue[]): Html {
  return new Html(strings.map((literal, index) => literal + render(values[index])).join(''));
}

/** The content of a `<style>` element, which is not escaped. Pass it nothing that a user wrote. */
export function styleSheet(css: string): Html {
  if (css.includes('</')) throw new Error('A style sheet would end its own element.');
  return new Html(css);
}

/** Vouches for markup whose values something else has escaped, such as a template engine. */
export function alreadyEscaped(markup: string): Html {
  return new Html(markup);
}

function render(value: HtmlValue): string {
  if (value === null || value === undefined || value === false) return '';
  if (value instanceof Html) return value.toString();
  if (Array.isArray(value)) return value.map(render).join('');

  return String(value).replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}
