import type { CSSProperties } from 'react';
import { useSignInOptions } from '../data/viewer.ts';

type Variables = CSSProperties & Record<`--${string}`, string>;

/** The application's colours as variables for theme.css. A page's own `--postern-*` come first. */
export function useBrandColors(): { style?: Variables; loading: boolean } {
  const { data, loading } = useSignInOptions();
  if (!data?.palette) return { loading };

  const { light, dark } = data.palette;
  const style = {
    '--pn-brand-accent': `light-dark(${light.accent}, ${dark.accent})`,
    '--pn-brand-button': `light-dark(${light.button}, ${dark.button})`,
    '--pn-brand-on-button': `light-dark(${light.onButton}, ${dark.onButton})`,
  };
  return { style, loading };
}
