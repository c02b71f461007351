import { z } from 'zod';
import { untranslated } from '../../platform/errors/wording.ts';
import { emailAddress } from '../../platform/formats/email-address.ts';
import { lineOfText, parseInput } from '../../platform/formats/input.ts';
import { languageTag } from '../../platform/formats/language-tag.ts';

export const MAX_DISPLAY_NAME_LENGTH = 255;
export const MAX_METADATA_BYTES = 8192;
export const MAX_ADMIN_METADATA_BYTES = 32_768;

/** A display name. A blank form field is stored as null. */
export const displayName = z.preprocess(
  (typed) => (typeof typed === 'string' && typed.trim() === '' ? null : typed),
  lineOfText(MAX_DISPLAY_NAME_LENGTH).nullable(),
);

export const locale = languageTag.nullable();

function jsonObject(maxBytes: number) {
  return z
    .record(z.string(), z.unknown(), untranslated('Must be a JSON object.'))
    .refine(
      (value) => Buffer.byteLength(JSON.stringify(value)) <= maxBytes,
      untranslated(`Must be at most ${maxBytes} bytes of JSON.`),
    );
}

export const metadata = jsonObject(MAX_METADATA_BYTES);
export const adminMetadata = jsonObject(MAX_ADMIN_METADATA_BYTES);

const emailInput = z.object({ email: emailAddress });

/** Validates the `email` of an input, and returns it normalized. */
export function parseEmail(input: { email: string }): string {
  return parseInput(emailInput, input).email;
}
