import { z } from 'zod';

/**
 * One key of a policy. The schema itself reads a stored value and supplies the default. It checks
 * only the type, so that tightening a limit cannot make a stored policy unreadable. `change` checks
 * a new value against every limit.
 */
type Key<Stored extends z.ZodType, Change extends z.ZodType = z.ZodType> = Stored & {
  change: Change;
};

const MAX_LIST_LENGTH = 100;
export const MAX_URL_LENGTH = 2048;
const LOOPBACK_HOST = /^(.+\.)?localhost$|^127\.0\.0\.1$|^\[::1\]$/;

function key<Stored extends z.ZodType, Change extends z.ZodType>(
  stored: Stored,
  change: Change,
): Key<Stored, Change> {
  return Object.assign(stored, { change });
}

export function flag(fallback: boolean) {
  return key(z.boolean().default(fallback), z.boolean('Must be true or false.'));
}

function between(min: number, max: number): z.ZodInt {
  const message = `Must be a whole number from ${min} to ${max}.`;
  return z.int(message).min(min, message).max(max, message);
}

export function integer(min: number, max: number, fallback: number) {
  return key(z.number().default(fallback), between(min, max));
}

export function optionalInteger(min: number, max: number) {
  return key(z.number().nullable().default(null), between(min, max));
}

export function text(change: z.ZodType<string>, fallback: string) {
  return key(z.string().default(fallback), change);
}

export function optionalText(text: z.ZodType<string>) {
  return key(z.string().nullable().default(null), text);
}

function oneOf<Value extends string>(values: readonly Value[]): z.ZodType<Value> {
  return z.enum(values, `Must be one of ${values.join(', ')}.`);
}

export function choice<const Value extends string>(
  values: readonly Value[],
  fallback: NoInfer<Value>,
) {
  return key(
    oneOf(values).default(() => fallback),
    oneOf(values),
  );
}

function setOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .array(item, 'Must be a list.')
    .max(MAX_LIST_LENGTH, `Must have at most ${MAX_LIST_LENGTH} items.`)
    .transform((items) => [...new Set(items)]);
}

export function checkedList(change: z.ZodType<string[]>) {
  return key(z.array(z.string()).default([]), change);
}

export function textList(item: z.ZodType<string>) {
  return checkedList(setOf(item));
}

/** One or more of `values`. `noun` names one of them in the error for an empty list. */
export function choices<Value extends string>(
  noun: string,
  values: readonly Value[],
  fallback: Value[],
) {
  const change = setOf(oneOf(values)).refine(
    (items) => items.length > 0,
    `Must have at least one ${noun}.`,
  );
  return key(z.array(oneOf(values)).default(fallback), change);
}

/** Requires HTTPS, because mailed links carry secrets. Plain HTTP is allowed only on loopback. */
function isWebPage(text: string): boolean {
  const url = URL.parse(text);
  if (!url || url.username || url.password || /[\s\p{Cc}*]/u.test(text)) return false;
  return (
    url.protocol === 'https:' || (url.protocol === 'http:' && LOOPBACK_HOST.test(url.hostname))
  );
}

export function optionalWebPage() {
  return optionalText(
    z
      .string()
      .max(MAX_URL_LENGTH, `Must be at most ${MAX_URL_LENGTH} characters.`)
      .refine(isWebPage, 'Must be an https:// URL, or http:// on localhost, with no password.'),
  );
}

/** Stored as `#rrggbb` in lower case, so that it can go into a style sheet as it is. */
export function optionalColor() {
  return optionalText(
    z
      .string()
      .regex(/^#([\da-f]{3}){1,2}$/i, 'Must be a hex colour, such as #3451d1.')
      .toLowerCase()
      .overwrite((color) => (color.length === 4 ? color.replace(/\w/g, '$&$&') : color)),
  );
}

/** Keys that belong together. A change may leave any of them out, or set it to null. */
export function group<Keys extends Record<string, Key<z.ZodType>>>(keys: Keys) {
  const changes = Object.entries(keys).map(([name, { change }]) => [name, change.nullish()]);

  return key(
    z.preprocess((stored) => stored ?? {}, z.object(keys)),
    z.strictObject(Object.fromEntries(changes)),
  );
}
