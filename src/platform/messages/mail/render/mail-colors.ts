import { contrast, type Palette } from '../../../formats/palette.ts';

/** The colours of one scheme, light or dark. Each is `#rrggbb`. */
export interface Scheme {
  button: string;
  onButton: string;
  /** The page around the card, and the two strengths of text on it. */
  page: string;
  onPage: string;
  mutedOnPage: string;
  card: string;
  border: string;
  text: string;
  muted: string;
  /** Behind a code. */
  well: string;
}

export interface Backgrounds {
  background: string | null;
  backgroundDark: string | null;
}

/** WCAG 2.2, success criterion 1.4.3. */
const TEXT_CONTRAST = 4.5;

const LIGHT = {
  button: '#3451d1',
  onButton: '#ffffff',
  card: '#ffffff',
  border: '#dfe2e8',
  text: '#171a21',
  muted: '#59616e',
  well: '#f4f5f7',
};

const DARK = {
  ...LIGHT,
  card: '#1a1d24',
  border: '#2f343f',
  text: '#eceef2',
  muted: '#a4abb8',
  well: '#101217',
};

function readableOn(page: string, wanted: string): string {
  if (contrast(page, wanted) >= TEXT_CONTRAST) return wanted;
  return contrast(page, '#ffffff') >= TEXT_CONTRAST ? '#ffffff' : '#000000';
}

function scheme(base: typeof LIGHT, shades?: Palette['light'], background?: string | null): Scheme {
  const page = background ?? base.well;

  return {
    ...base,
    button: shades?.button ?? base.button,
    onButton: shades?.onButton ?? base.onButton,
    page,
    onPage: readableOn(page, base.text),
    mutedOnPage: readableOn(page, base.muted),
  };
}

/** Whatever colours an operator chooses, the text on them stays readable. */
export function schemesOf(brand: { palette?: Palette | null; backgrounds?: Backgrounds }) {
  const { palette, backgrounds } = brand;

  return {
    light: scheme(LIGHT, palette?.light, backgrounds?.background),
    dark: scheme(DARK, palette?.dark, backgrounds?.backgroundDark),
  };
}
