import { Document, type ScalarTag, visit } from 'yaml';

/** What an editor, git or Postern's own reading would change or take for a slip, were it written plainly. */
const FRAGILE = /(?![ \n])[\p{C}\p{Z}]| \n| $|\n\n$|^\s|^[“”„‘’–—−]/u;

class Escaped {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  toString(): string {
    const { text } = this;
    const unsafe = text === text.normalize('NFC') ? /(?! )[\p{C}\p{Z}]/gu : /[^ -~]/gu;
    return JSON.stringify(text).replace(unsafe, (character) => {
      const code = (character.codePointAt(0) ?? 0).toString(16);
      return code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`;
    });
  }
}

const escapedString: ScalarTag = {
  tag: 'tag:yaml.org,2002:str',
  default: true,
  identify: (value) => value instanceof Escaped,
  resolve: (text) => text,
  stringify: ({ value }) => String(value),
};

/** Writes YAML that reads back exactly, also in tools for which `no` is false. */
export function writeYaml(values: unknown): string {
  const options = { compat: 'yaml-1.1', aliasDuplicateObjects: false, customTags: [escapedString] };
  const document = new Document(values, options);

  visit(document, {
    Scalar(_, node) {
      const { value } = node;
      if (typeof value !== 'string') return;
      if (FRAGILE.test(value) || value !== value.normalize('NFC')) node.value = new Escaped(value);
    },
  });
  return document.toString({ lineWidth: 0 });
}
