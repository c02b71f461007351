import sharp from 'sharp';

/** A PNG in base64, as `uploadAvatar` takes it. */
export async function tinyImage() {
  const create = { width: 8, height: 8, channels: 3, background: 'teal' };
  return (await sharp({ create }).png().toBuffer()).toString('base64');
}
