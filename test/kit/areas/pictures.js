import { crc32, deflateSync } from 'node:zlib';
import sharp from 'sharp';

export const plain = (width, height, background = 'teal', channels = 3) =>
  sharp({ create: { width, height, channels, background } });

/** The same PNG with more chunks, each a type and its data, before the pixels. */
function withPngChunks(png, chunks) {
  const afterHeader = 33;
  const encoded = chunks.map(([type, data]) => {
    const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    chunk.writeUInt32BE(data.length);
    chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
    return chunk;
  });
  return Buffer.concat([png.subarray(0, afterHeader), ...encoded, png.subarray(afterHeader)]);
}

/** A tiny PNG with `count` compressed comments, each of which unpacks to 7 MB. */
export async function pngWithComments(count) {
  const text = deflateSync(Buffer.alloc(7_000_000, 'a'));
  const comment = (_, index) => ['zTXt', Buffer.concat([Buffer.from(`c${index}\0\0`), text])];
  return withPngChunks(await plain(8, 8).png().toBuffer(), Array.from({ length: count }, comment));
}

/** The same JPEG with a colour profile of about `bytes`, in the segments that the format asks for. */
export function withJpegProfile(jpeg, bytes) {
  const count = Math.ceil(bytes / 65_000);
  const segments = Array.from({ length: count }, (_, index) => {
    const segment = Buffer.alloc(65_018);
    segment.write('\xff\xe2\xfd\xf8ICC_PROFILE\0', 'latin1');
    segment.set([index + 1, count], 16);
    return segment;
  });
  return Buffer.concat([jpeg.subarray(0, 2), ...segments, jpeg.subarray(2)]);
}

/**
 * The same JPEG with another size in its frame header, and optionally other sampling factors for
 * its first channel: 0x22 is 4:2:0, and 0x21 is 4:2:2.
 */
export function claimingSize(jpeg, width, height, sampling) {
  const claimed = Buffer.from(jpeg);
  let at = 2;
  while (![0xc0, 0xc2].includes(claimed[at + 1])) at += 2 + claimed.readUInt16BE(at + 2);

  claimed.writeUInt16BE(height, at + 5);
  claimed.writeUInt16BE(width, at + 7);
  if (sampling) claimed[at + 11] = sampling;
  return claimed;
}

/**
 * A lossless WebP of 1024 × 1024 in which every block of 4 × 4 pixels has code tables of its own.
 * Nothing in its header tells it from an ordinary one. The layout is that of RFC 9649, section 3.
 */
export function webpWithManyTables() {
  const bits = [];
  const put = (value, count) => {
    for (let bit = 0; bit < count; bit += 1) bits.push((value >> bit) & 1);
  };
  const putCodeOfOneSymbol = () => put(0b0001, 4);
  const putCodeOfAllBytes = () => {
    // The lengths are themselves coded, here by a code whose only symbol is 8, the 12th listed.
    put(0, 1);
    put(12 - 4, 4);
    for (let index = 0; index < 12; index += 1) put(index === 11 ? 1 : 0, 3);
    put(1, 1);
    put(3, 3);
    put(256 - 2, 8);
  };

  put(0x2f, 8);
  put(1023, 14);
  put(1023, 14);
  // No transparency, version 0, no transform, no colour cache; then a table index for each block.
  put(0, 6);
  put(1, 1);
  put(0, 4);
  putCodeOfAllBytes();
  putCodeOfAllBytes();
  for (let code = 0; code < 3; code += 1) putCodeOfOneSymbol();
  for (let block = 0; block < 65_536; block += 1) put(block, 16);
  for (let code = 0; code < 5 * 65_536; code += 1) putCodeOfOneSymbol();

  const file = Buffer.alloc(20 + 2 * Math.ceil(bits.length / 16) + 8);
  file.write('RIFF....WEBPVP8L');
  file.writeUInt32LE(file.length - 8, 4);
  file.writeUInt32LE(file.length - 20, 16);
  for (const [index, bit] of bits.entries()) file[20 + (index >> 3)] |= bit << (index % 8);
  return file;
}
