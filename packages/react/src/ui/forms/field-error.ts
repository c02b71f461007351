import { PosternError } from '@postern/client';

/** An error that a form shows beside one of its fields. */
export function fieldError(field: string, message: string): PosternError {
  return new PosternError('BAD_USER_INPUT', message, { fields: [{ field, message }] });
}
