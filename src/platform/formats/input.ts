import { z } from 'zod';
import { PosternError } from '../errors/errors.ts';

/** Validates a caller's input, and throws one BAD_USER_INPUT error that lists every problem. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;

  const fields = result.error.issues.map((issue) => ({
    field: issue.path.join('.') || 'input',
    message: issue.message,
  }));
  const summary = fields.map(({ field, message }) => `${field}: ${message}`).join('; ');
  throw new PosternError('BAD_USER_INPUT', summary, { fields });
}

/** A trimmed line of text, such as a name, of 1 to `maxLength` characters. */
export function lineOfText(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, 'Must not be empty.')
    .refine((text) => [...text].length <= maxLength, `Must be at most ${maxLength} characters.`)
    .refine(
      (text) => !/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(text),
      'Must be one line, without control characters.',
    );
}
