import { randomUUID } from 'node:crypto';
import sharp from 'sharp';
import { beforeAll, expect, it } from 'vitest';
import { newOrganization } from '../../kit/areas/organizations.js';
import { plain } from '../../kit/areas/pictures.js';
import { bearer, UPLOAD, uploadAvatar } from '../../kit/areas/uploads.js';
import { newPerson, PASSWORD, SIGN_IN } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const REMOVE = 'mutation { removeAvatar { user { avatarUrl } } }';
const MINE = '{ me { avatarUrl } }';

const postern = usePostern();
let person;
beforeAll(async () => {
  person = await newPerson(postern);
});

const download = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());

const upload = (file, headers = bearer(person), parts = {}) =>
  uploadAvatar(postern, file, headers, parts);

it.each([
  ['a JPEG', () => plain(1600, 1200).jpeg()],
  [
    'a progressive CMYK JPEG',
    () => plain(1600, 1200).toColourspace('cmyk').jpeg({ progressive: true }),
  ],
  ['a 16-bit PNG', () => plain(1600, 1200).toColourspace('rgb16').png()],
  ['a WebP', () => plain(1600, 1200).webp()],
])('takes %s, whatever the file is called, and scales it to fit', async (_, make) => {
  const { avatarUrl } = await upload(await make().toBuffer());

  expect(await sharp(await download(avatarUrl)).metadata()).toMatchObject({
    format: 'webp',
    space: 'srgb',
    width: 512,
    height: 384,
  });
  expect(await person.get(MINE)).toEqual({ avatarUrl });
});

it('turns a photo upright, and keeps nothing of it but the pixels', async () => {
  const leftHalf = { input: await plain(100, 100, 'red').png().toBuffer(), left: 0, top: 0 };
  const photo = await plain(200, 100, 'blue')
    .composite([leftHalf])
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Artist: 'private-words' }, IFD3: { GPSLatitudeRef: 'N' } })
    .jpeg()
    .toBuffer();
  expect(photo.includes('private-words')).toBe(true);

  const served = await download(
    (await upload(Buffer.concat([photo, Buffer.from('private-words')]))).avatarUrl,
  );
  const { width, height, exif, icc, xmp } = await sharp(served).metadata();
  const [red, , blue] = await sharp(served)
    .extract({ left: 90, top: 10, width: 1, height: 1 })
    .raw()
    .toBuffer();

  expect({ width, height, exif, icc, xmp }).toEqual({ width: 100, height: 200 });
  expect(red).toBeGreaterThan(blue + 150);
  expect(served.includes('private-words')).toBe(false);
});

it('takes a small picture as a data URL, and keeps its transparency', async () => {
  const png = await plain(40, 40, '#0000', 4).png().toBuffer();
  const image = `data:image/png;base64,${png.toString('base64')}`;
  const { user } = await person.get(UPLOAD, { input: { image } });

  expect(await sharp(await download(user.avatarUrl)).metadata()).toMatchObject({
    width: 40,
    hasAlpha: true,
  });
  expect(
    (await person.send(UPLOAD, { input: { image, expectedVersion: user.version - 1 } })).code,
  ).toBe('CONFLICT');
});

it.each([
  ['GIF', () => plain(8, 8).gif().toBuffer()],
  ['TIFF', () => plain(8, 8).tiff().toBuffer()],
  ['AVIF', () => plain(8, 8).avif().toBuffer()],
  ['HEIC', () => Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic')],
  ['SVG', () => '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>'],
  ['PDF', () => '%PDF-1.7\n'],
  ['not a known image', () => 'hello'],
  ['empty', () => ''],
])('refuses a file by name: %s', async (name, make) => {
  const before = await person.get(MINE);

  expect(await upload(await make())).toMatchObject({
    code: 'BAD_USER_INPUT',
    reason: 'UNSUPPORTED_FORMAT',
    message: expect.stringContaining(name),
  });
  expect(await person.get(MINE)).toEqual(before);
});

it('refuses a cut-off file, too many pixels and too many bytes', async () => {
  const jpeg = await plain(800, 800).jpeg().toBuffer();
  expect((await upload(jpeg.subarray(0, jpeg.length / 2))).reason).toBe('DAMAGED_IMAGE');

  // The frame header gives the height and then the width, five bytes after its marker.
  const vast = Buffer.from(jpeg);
  vast.writeUInt32BE(0x2328_2328, vast.indexOf('ffc0', 0, 'hex') + 5);
  expect(await upload(vast)).toMatchObject({
    reason: 'TOO_MANY_PIXELS',
    message: expect.stringContaining('9000 × 9000'),
  });

  for (const bytes of [20 * 2 ** 20 + 1, 22 * 2 ** 20]) {
    expect((await upload(Buffer.alloc(bytes))).message).toMatch(/at most 20971520 bytes/);
  }
});

it('refuses small files that would take much memory or time to decode', async () => {
  const strip = await plain(32_769, 1).png().toBuffer();
  expect(await upload(strip)).toMatchObject({
    reason: 'TOO_MANY_PIXELS',
    message: expect.stringContaining('on a side'),
  });

  const jpeg = await plain(64, 64).jpeg({ progressive: true }).toBuffer();
  const large = Buffer.from(jpeg);
  large.writeUInt32BE(0x1770_1770, large.indexOf('ffc2', 0, 'hex') + 5);
  expect((await upload(large)).message).toMatch(/progressive or interlaced, and has 6000 × 6000/);

  // With no bits left to refine, a scan may be repeated without a warning from the decoder.
  const scan = Buffer.from(jpeg.subarray(jpeg.lastIndexOf('ffda', undefined, 'hex'), -2));
  scan[9] = 0;
  const repeated = [jpeg.subarray(0, -2), ...Array(100).fill(scan), jpeg.subarray(-2)];
  expect((await upload(Buffer.concat(repeated))).message).toMatch(/at most 100 scans/);
});

it.each([
  ['operations', '{'],
  ['map', '{}'],
  ['map', '{"1": ["variables.input.image"]}'],
  ['map', '{"0": ["variables.__proto__.image"]}'],
])('refuses a form whose %s is %s', async (field, value) => {
  const { fields } = await upload('x', bearer(person), { [field]: value });
  expect(fields[0].field).toBe(field);
});

it('reads a form only from a user, and with cookies only beside the CSRF token', async () => {
  const file = await plain(8, 8).png().toBuffer();
  const { data, headers } = await postern.api
    .with({ 'x-token-delivery': 'cookie' })
    .send(SIGN_IN, { input: { email: person.email, password: PASSWORD } });
  const cookie = headers.getSetCookie()[0].split(';')[0];

  expect((await upload(file, {})).code).toBe('UNAUTHENTICATED');
  expect((await upload(file, { cookie })).reason).toBe('CSRF');
  expect(
    (await upload(file, { cookie, 'x-csrf-token': data.signInWithPassword.csrfToken })).avatarUrl,
  ).toMatch(/\.webp$/);
});

it('tells a repeated upload from another file under the same Idempotency-Key', async () => {
  const headers = { ...bearer(person), 'idempotency-key': randomUUID() };
  const file = await plain(8, 8).png().toBuffer();
  const { avatarUrl } = await upload(file, headers);

  expect(avatarUrl).toMatch(/\.webp$/);
  expect((await upload(file, headers)).avatarUrl).toBe(avatarUrl);
  expect((await upload(await plain(9, 9).png().toBuffer(), headers)).code).toBe('CONFLICT');
});

it('serves a picture from any replica, to be cached and shown on other sites', async () => {
  const { avatarUrl } = await upload(await plain(8, 8).png().toBuffer());
  const url = avatarUrl.replace(postern.url, (await postern.replica()).url);
  const { headers } = await fetch(url);

  expect(Object.fromEntries(headers)).toMatchObject({
    'content-type': 'image/webp',
    'cache-control': 'public, max-age=86400, immutable',
    'cross-origin-resource-policy': 'cross-origin',
    'x-content-type-options': 'nosniff',
  });
  expect((await fetch(url, { headers: { 'if-none-match': headers.get('etag') } })).status).toBe(
    304,
  );
  expect((await fetch(`${postern.url}/avatars/nobody.webp`)).status).toBe(404);
});

it('stops serving a picture that was replaced, removed, or whose user was deleted', async () => {
  const leaver = await newPerson(postern);
  const file = await plain(8, 8).png().toBuffer();

  for (const end of [
    () => upload(file, bearer(leaver)),
    async () => [await leaver.get(REMOVE), await leaver.get(REMOVE)],
    () => leaver.get('mutation { deleteMyAccount { ok } }'),
  ]) {
    const { avatarUrl } = await upload(file, bearer(leaver));
    await end();
    expect((await fetch(avatarUrl)).status).toBe(404);
  }
});

it("shows members each other's pictures", async () => {
  const acme = await newOrganization(postern);
  const { avatarUrl } = await upload(await plain(8, 8).png().toBuffer(), bearer(acme.owner));
  const member = await acme.addMember();

  const { members } = await member.get(
    `{ organization(id: "${acme.id}") { members { nodes { avatarUrl } } } }`,
  );
  expect(members.nodes).toEqual(expect.arrayContaining([{ avatarUrl }, { avatarUrl: null }]));
});

it("names the picture in the user's download of their data", async () => {
  const owner = await newPerson(postern);
  const { avatarUrl } = await upload(await plain(8, 8).png().toBuffer(), bearer(owner));

  expect((await owner.get('mutation { exportMyData { data } }')).data.avatarUrl).toBe(avatarUrl);
});
