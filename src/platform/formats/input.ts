import { z } from 'zod';
import { errorTexts } from '../errors/error-texts.ts';
import { badFields } from '../errors/errors.ts';
import { defaultIssueText, issueText, wordingOf } from './issue-text.ts';

/** Validates a caller's input, and throws one BAD_USER_INPUT error that lists every problem. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const result = schema.safeParse(input, { error: defaultIssueText });
  if (result.success) return result.data;

  throw badFields(
    result.error.issues.map((issue) => ({
      field: issue.path.join('.') || 'input',
      message: wordingOf(issue),
    })),
  );
}

/** A trimmed line of text, such as a name, of 1 to `maxLength` characters. */
export function lineOfText(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, issueText(errorTexts.empty()))
    .refine(
      (text) => [...text].length <= maxLength,
      issueText(errorTexts.tooLong({ max: maxLength })),
    )
    .refine(
      (text) => !/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(text),
      issueText(errorTexts.notOneLine()),
    );
}
