import sharp from 'sharp';
import { beforeAll, expect, it } from 'vitest';
import { findSizeProblem } from '../../../src/features/avatars/decoder/check-header.ts';
import { inEnglish } from '../../../src/platform/languages/translator.ts';
import {
  claimingSize,
  plain,
  pngWithComments,
  webpWithManyTables,
} from '../../kit/areas/pictures.js';
import { bearer, uploadAvatar } from '../../kit/areas/uploads.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();
let person;
beforeAll(async () => {
  person = await newPerson(postern);
});

const small = (channels) => plain(64, 64, '#0808', channels);
const jpeg = (options, sampling) => async (width, height) =>
  claimingSize(await small(3).jpeg(options).toBuffer(), width, height, sampling);

/** Each makes a small file of its kind. Only a JPEG's size is also read from the file itself. */
const kinds = {
  'baseline JPEG': jpeg({}),
  'progressive 4:2:0 JPEG': jpeg({ progressive: true }),
  'progressive 4:2:2 JPEG': jpeg({ progressive: true }, 0x21),
  'progressive 4:4:4 JPEG': jpeg({ progressive: true }, 0x11),
  'progressive CMYK JPEG': () =>
    small(3).toColourspace('cmyk').jpeg({ progressive: true }).toBuffer(),
  PNG: () => small(4).png().toBuffer(),
  '16-bit PNG': () => small(4).toColourspace('rgb16').png().toBuffer(),
  'interlaced PNG': () => small(4).png({ progressive: true }).toBuffer(),
  'lossy WebP': () => small(3).withIccProfile('p3').webp().toBuffer(),
  'transparent WebP': () => small(4).webp().toBuffer(),
  'lossless WebP': () => small(3).webp({ lossless: true }).toBuffer(),
};

it.each([
  ['baseline JPEG', 8160, 6120, true],
  ['baseline JPEG', 16_382, 3628, true],
  ['progressive 4:2:0 JPEG', 6000, 4000, true],
  ['progressive 4:2:2 JPEG', 5184, 3456, true],
  ['progressive 4:2:2 JPEG', 6000, 4000, false],
  ['progressive 4:4:4 JPEG', 4032, 3024, true],
  ['progressive 4:4:4 JPEG', 5184, 3456, false],
  ['progressive CMYK JPEG', 3000, 2000, true],
  ['progressive CMYK JPEG', 5000, 5000, false],
  ['PNG', 8064, 6048, true],
  ['PNG', 1290, 30_000, true],
  ['PNG', 32_000, 2000, false],
  ['16-bit PNG', 4032, 3024, true],
  ['16-bit PNG', 8000, 2000, false],
  ['interlaced PNG', 4032, 3024, true],
  ['interlaced PNG', 5000, 5000, false],
  ['lossy WebP', 8160, 6120, true],
  ['transparent WebP', 4032, 3024, true],
  ['transparent WebP', 8160, 6120, false],
  ['lossless WebP', 4032, 3024, true],
  ['lossless WebP', 8160, 6120, false],
])('judges whether a %s of %i × %i fits in memory: %s', async (kind, width, height, fits) => {
  const file = await kinds[kind](width, height);
  const problem = findSizeProblem(file, { ...(await sharp(file).metadata()), width, height });

  expect(problem && inEnglish(problem)).toEqual(
    fits ? undefined : expect.stringContaining('100 MB of memory'),
  );
});

it.each([
  ['a wide 16-bit PNG', () => plain(32_000, 200).toColourspace('rgb16').png().toBuffer()],
  [
    'a progressive CMYK JPEG',
    async () => claimingSize(await kinds['progressive CMYK JPEG'](), 5000, 5000),
  ],
])('refuses %s by its header, and says what to do', async (_, make) => {
  expect(await uploadAvatar(postern, await make(), bearer(person))).toMatchObject({
    code: 'BAD_USER_INPUT',
    reason: 'TOO_MANY_PIXELS',
    message: expect.stringMatching(/at most 100 MB of memory.* would take \d+ MB. Scale it down/),
  });
});

it.each([
  ['a PNG whose comments unpack to 350 MB', () => pngWithComments(50)],
  ['a lossless WebP with 65,536 code tables', webpWithManyTables],
])('stops decoding %s, whose header hides its cost', async (_, make) => {
  expect(await uploadAvatar(postern, await make(), bearer(person))).toMatchObject({
    reason: 'TOO_MANY_PIXELS',
    message: expect.stringContaining('Took over 125 MB of memory'),
  });
});
