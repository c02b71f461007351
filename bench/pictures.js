// Decodes each kind of picture as the server does, and prints what was estimated and what it took.
// It needs Linux. Words given as arguments choose the pictures whose labels contain one of them.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { estimateMemory } from '../src/features/avatars/decoder/estimate-memory.ts';
import { nameFormat } from '../src/features/avatars/name-format.ts';
import {
  plain,
  pngWithComments,
  webpWithManyTables,
  withJpegProfile,
} from '../test/kit/areas/pictures.js';
import { pictures as hostile } from './hostile/pictures.js';

const decoder = fileURLToPath(new URL('../src/features/avatars/decoder/main.ts', import.meta.url));

/** The decoder ends by killing itself, so this reports its peak memory just before that. */
const REPORT_PEAK = `data:text/javascript,
  const { readFileSync, writeSync } = process.getBuiltinModule('fs');
  const { kill } = process;
  process.kill = (...given) => { writeSync(2, readFileSync('/proc/self/status')); kill(...given); };`;

const clear = (width, height) => plain(width, height, '#0808', 4);
const noisy = (width, height, channels = 3) =>
  sharp({ create: { width, height, channels, noise: { type: 'gaussian', mean: 128, sigma: 4 } } });
/** Smooth, with too many colours for a palette. */
const blurry = async (width, height, channels) =>
  sharp(await noisy(64, 64, channels).png().toBuffer()).resize(width, height, { fit: 'fill' });

const fast = { compressionLevel: 3 };
const full = { progressive: true, chromaSubsampling: '4:4:4' };

const kinds = {
  'JPEG, 12 MP': () => noisy(4032, 3024).jpeg({ quality: 92 }),
  'JPEG, 50 MP, on its side': () => noisy(8160, 6120).withMetadata({ orientation: 6 }).jpeg(),
  'JPEG, panorama': () => plain(16_382, 3628).jpeg(),
  'JPEG, 65 MP, CMYK': () => plain(32_000, 2000).toColourspace('cmyk').jpeg(),
  'JPEG, 12 MP, Ultra HDR': async () =>
    sharp(await plain(4032, 3024).jpeg().toBuffer())
      .withGainMap()
      .jpeg(),
  'JPEG, 12 MP, progressive 4:2:0': () => plain(4032, 3024).jpeg({ progressive: true }),
  'JPEG, 12 MP, progressive 4:4:4': () => noisy(4032, 3024).jpeg({ ...full, quality: 95 }),
  'JPEG, 24 MP, progressive 4:2:0': () => plain(6000, 4000).jpeg({ progressive: true }),
  'JPEG, 10 MP, progressive CMYK': () => plain(4000, 2600).toColourspace('cmyk').jpeg(full),
  'JPEG, 12 MB of colour profile': async () =>
    withJpegProfile(await plain(64, 64).jpeg().toBuffer(), 12_000_000),
  'PNG, 6K screenshot': () => clear(6016, 3384).png(fast),
  'PNG, long screenshot': () => clear(1290, 30_000).png(fast),
  'PNG, 48 MP, on its side': () => clear(8000, 6000).withMetadata({ orientation: 6 }).png(fast),
  'PNG, widest 8-bit': () => plain(14_000, 4500).png(fast),
  'PNG, widest grey': () => plain(32_000, 2000).toColourspace('b-w').png(fast),
  'PNG, 16-bit grey, transparent': () => clear(10_500, 3000).toColourspace('grey16').png(fast),
  'PNG, palette': () => clear(10_000, 2000).png({ palette: true, effort: 1, colours: 2 }),
  'PNG, with a profile': () => clear(10_000, 3000).withIccProfile('p3').png(fast),
  'PNG, 12 MP, interlaced': () => clear(4032, 3024).png({ ...fast, progressive: true }),
  'PNG, 350 MB of comments': () => pngWithComments(50),
  'WebP, 64 MP, lossy': () => plain(16_000, 4000).webp({ effort: 0 }),
  'WebP, 16 MP, transparent': async () => (await blurry(4000, 4000, 4)).webp({ effort: 0 }),
  'WebP, 20 MP, lossless': async () =>
    (await blurry(5000, 4000, 3)).webp({ effort: 0, lossless: true }),
  'WebP, 12 MP, animated': async () => {
    const frames = ['red', 'blue'].map((colour) => plain(4000, 3000, colour).png(fast).toBuffer());
    return sharp(await Promise.all(frames), { join: { animated: true } }).webp({ effort: 0 });
  },
  'WebP, 65,536 code tables': webpWithManyTables,
  ...hostile,
};

function decode(file) {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_PEAK, decoder, nameFormat(file), String(file.length)],
    { input: file, env: { MALLOC_ARENA_MAX: '1' }, encoding: 'utf8' },
  );
  return { peak: 1024 * /VmHWM:\s*(\d+)/.exec(stderr)[1], ...JSON.parse(stdout) };
}

const megabytes = (bytes) => Math.round(bytes / 1_000_000);
const words = process.argv.slice(2);
const idle = decode(await plain(1, 1).png().toBuffer()).peak;

console.log(`For one pixel, the decoder's process takes ${megabytes(idle)} MB.\n`);
console.log('| Picture | File, MB | Estimate, MB | Beyond one pixel, MB | Result |');
console.log('|---|---|---|---|---|');

for (const [label, make] of Object.entries(kinds)) {
  if (words.length > 0 && !words.some((word) => label.includes(word))) continue;

  const made = await make();
  const file = Buffer.isBuffer(made) ? made : await made.toBuffer();
  const estimate = estimateMemory(file, await sharp(file).metadata());
  const { peak, message = 'Accepted' } = decode(file);

  const sizes = [file.length, estimate, peak - idle].map(megabytes);
  console.log(`| ${[label, ...sizes, message].join(' | ')} |`);
}
