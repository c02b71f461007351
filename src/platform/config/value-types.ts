import { z } from 'zod';
import { parseRange } from '../formats/ip-address.ts';

export function wholeNumber(min: number, max: number): z.ZodType<number> {
  const message = `must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\d+$/, message)
    .transform(Number)
    .refine((value) => value >= min && value <= max, message);
}

export function oneOf<const Values extends readonly [string, ...string[]]>(
  ...values: Values
): z.ZodType<Values[number]> {
  return z.enum(values, `must be one of ${values.join(', ')}`);
}

export const onOrOff = oneOf('on', 'off').transform((value) => value === 'on');

export function urlWith(...schemes: string[]): z.ZodType<string> {
  return z
    .string()
    .refine(
      (text) => schemes.includes(URL.parse(text)?.protocol.slice(0, -1) ?? ''),
      `must be a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`,
    );
}

export function listOf<Item>(item: z.ZodType<Item, string>): z.ZodType<Item[]> {
  return z
    .string()
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(item));
}

export const origin = z
  .string()
  .transform((text) => text.replace(/\/$/, ''))
  .refine(
    (text) => /^[a-z][a-z0-9+.-]*:\/\/[^/?#*@\s]+$/i.test(text) && URL.canParse(text),
    'must be an origin, such as https://app.example.com, with no path or wildcard',
  )
  .transform((text) => (/^https?:/i.test(text) ? new URL(text).origin : text));

export const addressRange = z.string().transform((text, context) => {
  const range = parseRange(text);
  if (range) return range;

  context.addIssue(`must list IP addresses or CIDR ranges, and "${text}" is neither`);
  return z.NEVER;
});
