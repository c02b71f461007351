/** How the first bytes of each format read as Latin-1. The first match counts. */
const signatures: [name: string, start: RegExp][] = [
  ['JPEG', /^\xff\xd8\xff/],
  ['PNG', /^\x89PNG\r\n/],
  ['WebP', /^RIFF.{4}WEBP/s],
  ['GIF', /^GIF8[79]a/],
  ['AVIF', /^.{4}ftypavi[fs]/s],
  ['HEIC', /^.{4}ftyp(he[iv][cxms]|m[is]f1)/s],
  ['camera raw', /^(.{4}ftypcrx |FUJIFILMCCD-RAW)/s],
  ['video', /^.{4}ftyp/s],
  ['JPEG XL', /^(\xff\n|.{4}JXL )/s],
  ['JPEG 2000', /^.{4}jP {2}/s],
  ['TIFF', /^(II[*+]\0|MM\0[*+])/],
  ['BMP', /^BM.{4}\0{4}/s],
  ['ICO', /^\0\0[^\0]\0[^\0]\0/],
  ['Photoshop', /^8BPS/],
  ['PDF', /^%PDF-/],
  ['ZIP', /^PK[^ -~]{2}/],
  ['HTML', /^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i],
  ['SVG', /^(\xef\xbb\xbf)?\s*(<.*)?<svg[\s>]/is],
];

const HEAD_BYTES = 1024;

/** Detects the format from the content, since a file's name and media type are often wrong. */
export function nameFormat(file: Buffer): string | undefined {
  const head = file.toString('latin1', 0, HEAD_BYTES);
  return signatures.find(([, start]) => start.test(head))?.[0];
}
