import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contrast, paletteOf } from '../../../src/platform/formats/palette.ts';
import { newApplication } from '../../kit/areas/applications.js';
import { usePostern } from '../../kit/postern.js';

const BRANDING = `{ signInOptions { colors { accent accentDark } legalLinks { terms privacy help }
  palette { light { accent button onButton } dark { accent button onButton } } } }`;

const postern = usePostern();

describe('branding', () => {
  it('is empty until it is set', async () => {
    expect(await postern.api.get(BRANDING)).toEqual({
      colors: { accent: null, accentDark: null },
      legalLinks: { terms: null, privacy: null, help: null },
      palette: null,
    });
  });

  it('keeps a pale accent on buttons, and darkens it for links', async () => {
    const legalLinks = { terms: 'https://orchard.example/terms', privacy: null, help: null };
    const policy = { colors: { accent: '#FC0' }, legalLinks };
    const { api } = await newApplication(postern, { policy });

    const { palette, ...set } = await api.get(BRANDING);

    expect(set).toEqual({ colors: { accent: '#ffcc00', accentDark: null }, legalLinks });
    expect(palette.light).toMatchObject({ button: '#ffcc00', onButton: '#000000' });
    expect(contrast(palette.light.accent, '#ffffff')).toBeGreaterThan(4.5);
    expect(palette.dark).toEqual({ accent: '#ffcc00', button: '#ffcc00', onButton: '#000000' });
  });

  it('is readable whatever the accent', () => {
    expect(contrast('#767676', '#ffffff')).toBeCloseTo(4.54, 2);

    const color = fc.stringMatching(/^#[0-9a-f]{6}$/);
    const isReadable = (accent) => {
      const { light, dark } = paletteOf({ accent, accentDark: null });
      return [
        [light.accent, '#f4f5f7'],
        [light.button, light.onButton],
        [dark.accent, '#1a1d24'],
        [dark.button, dark.onButton],
      ].every((pair) => contrast(...pair) >= 4.5);
    };
    fc.assert(fc.property(color, isReadable), { examples: [['#ffffff'], ['#000000']] });
  });
});
