import { readFileSync } from 'node:fs';
import { type Html, styleSheet } from '../../../platform/formats/html.ts';
import type { Palette, Shades } from '../../../platform/formats/palette.ts';

/** The published package has this folder too, beside `dist`. */
const STYLES = new URL('../../../../packages/react/src/styles/', import.meta.url);
const SHARED = ['theme.css', 'layout.css', 'controls.css', 'feedback.css', 'sign-in.css'];

/** What a whole page needs around a component. */
const PAGE = `
body { margin: 0; padding: clamp(1rem, 10vh, 6rem) 0.5rem 2rem; background: var(--pn-page); }
.pn-panel-icon[data-tone] { background: var(--pn-tint); color: var(--pn-tone); }
.pn-box > [autocapitalize="characters"] { letter-spacing: 0.15em; text-transform: uppercase; }
.pn-panel.pn-page-wide { width: 46rem; }
.pn-message { padding-top: 1.125rem; border-top: 1px solid var(--pn-line); }
.pn-message pre { padding: 1rem; white-space: pre-wrap; background: var(--pn-sunken); border-radius: var(--pn-radius); }
.pn-message .pn-inline { gap: 1.5rem; }
`;

/**
 * The style sheet of every page: that of the components, so that both look the same. It is inline,
 * so a page loads in one request under any path prefix. The CSP allows it by its hash.
 */
export const pageStyle = styleSheet(
  SHARED.map((name) => readFileSync(new URL(name, STYLES), 'utf8'))
    .join('')
    // A browser hashes the sheet after it has made its line ends uniform.
    .replaceAll('\r\n', '\n') + PAGE,
);

/** Sets the variables from which the components take an application's colours. */
export function paletteStyle({ light, dark }: Palette): Html {
  const color = (shade: keyof Shades) => `light-dark(${light[shade]}, ${dark[shade]})`;

  return styleSheet(
    `:root { --pn-brand-accent: ${color('accent')}; --pn-brand-button: ${color('button')}; --pn-brand-on-button: ${color('onButton')}; }`,
  );
}
