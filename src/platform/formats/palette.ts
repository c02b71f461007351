/** What an accent becomes on one background. Every colour is `#rrggbb`. */
export interface Shades {
  /** For links, outlines and marks. It has the contrast that text needs against the page. */
  accent: string;
  /** The fill of the main button. */
  button: string;
  onButton: string;
}

export interface Palette {
  light: Shades;
  dark: Shades;
}

const WHITE = '#ffffff';
const BLACK = '#000000';

/** The surfaces of each scheme on which text is hardest to read. */
const LIGHT_SURFACE = '#e8e8e8';
const DARK_SURFACE = '#333333';

/** WCAG 2.2, success criterion 1.4.3. */
const TEXT_CONTRAST = 4.5;
/** Below this, a button would melt into the page. */
const FILL_CONTRAST = 1.25;
const STEPS = 50;

const channelsOf = (color: string) => [...Buffer.from(color.slice(1), 'hex')];

function luminance(color: string): number {
  const [red = 0, green = 0, blue = 0] = channelsOf(color)
    .map((channel) => channel / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function contrast(first: string, second: string): number {
  const ratio = (luminance(first) + 0.05) / (luminance(second) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** Mixes in as little of `ink` as makes the colour readable on the surface. */
function readableOn(surface: string, color: string, ink: 0 | 255): string {
  for (let step = 0; ; step++) {
    const channels = channelsOf(color).map((part) =>
      Math.round(part + ((ink - part) * step) / STEPS),
    );
    const mixed = `#${Buffer.from(channels).toString('hex')}`;
    if (step === STEPS || contrast(mixed, surface) >= TEXT_CONTRAST) return mixed;
  }
}

function shades(accent: string, button: string): Shades {
  const onButton = contrast(button, WHITE) >= TEXT_CONTRAST ? WHITE : BLACK;
  return { accent, button, onButton };
}

function onLight(color: string): Shades {
  const accent = readableOn(LIGHT_SURFACE, color, 0);
  return shades(accent, contrast(color, WHITE) >= FILL_CONTRAST ? color : accent);
}

function onDark(color: string): Shades {
  const accent = readableOn(DARK_SURFACE, color, 255);
  const standsOut = luminance(color) > luminance(DARK_SURFACE);
  const keeps = standsOut && contrast(color, DARK_SURFACE) >= FILL_CONTRAST;
  return shades(accent, keeps ? color : accent);
}

/** Derives readable colours from an application's own. One accent alone serves both schemes. */
export function paletteOf(colors: {
  accent: string | null;
  accentDark: string | null;
}): Palette | null {
  const light = colors.accent ?? colors.accentDark;
  return light ? { light: onLight(light), dark: onDark(colors.accentDark ?? light) } : null;
}
