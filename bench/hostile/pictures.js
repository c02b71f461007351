import sharp from 'sharp';

/** Postern takes files of up to 20 MiB, and a decoder ignores what follows the picture. */
const LARGEST_FILE = 20 * 2 ** 20;

const plain = (width, height, channels = 3) =>
  sharp({ create: { width, height, channels, background: '#0808' } });

/** The pictures that cost the most to decode. Those over the limit on memory must be refused. */
export const pictures = {
  'a 32000×2000 16-bit PNG': () =>
    plain(32_000, 2000, 4).toColourspace('rgb16').png({ compressionLevel: 3 }).toBuffer(),

  'a progressive CMYK JPEG': () =>
    plain(5000, 5000).toColourspace('cmyk').jpeg({ progressive: true }).toBuffer(),

  // Of all that `bench/pictures.js` measures, this takes the most memory.
  'the costliest accepted picture': () =>
    plain(32_000, 128, 4).toColourspace('rgb16').png({ compressionLevel: 3 }).toBuffer(),

  'the slowest accepted picture': () =>
    plain(5200, 12_400, 4).toColourspace('rgb16').png({ compressionLevel: 3 }).toBuffer(),

  'the costliest accepted picture of 20 MiB': async () => {
    const encoder = plain(4000, 2750).jpeg({ progressive: true, chromaSubsampling: '4:4:4' });
    return Buffer.concat([await encoder.toBuffer()], LARGEST_FILE);
  },
};
