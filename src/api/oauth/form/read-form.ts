import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { header } from '../../http/read-call.ts';

export const FORM = 'application/x-www-form-urlencoded';

const postedForm = z.record(z.string(), z.union([z.string(), z.array(z.string())]));

/** A name is repeated in an error only if it is harmless there. */
const shown = (name: string): string => (/^\w{1,40}$/.test(name) ? name : 'A parameter');

export function isForm(request: FastifyRequest): boolean {
  return header(request, 'content-type')?.split(';')[0]?.trim().toLowerCase() === FORM;
}

export function notAForm(): OAuthError {
  return new OAuthError('invalid_request', `The body must be ${FORM}.`);
}

function readValue(name: string, value: string | string[]): string {
  if (Array.isArray(value)) {
    // RFC 8707 lets a client name several resources, and lets a server decline that.
    throw name === 'resource'
      ? new OAuthError('invalid_target', 'A token is for one resource only.')
      : new OAuthError('invalid_request', `${shown(name)} must not be repeated.`);
  }
  if (value.includes('\0')) {
    throw new OAuthError('invalid_request', `${shown(name)} must not hold a NUL character.`);
  }
  return value;
}

/** Returns the parameters of the body. An empty one counts as left out (RFC 6749, section 3.2). */
export function readForm(request: FastifyRequest): Record<string, string> {
  if (!isForm(request)) throw notAForm();

  const entries = Object.entries(postedForm.parse({ ...Object(request.body) }));
  return Object.fromEntries(
    entries.map(([name, value]) => [name, readValue(name, value)]).filter(([, value]) => value),
  );
}

export function parseForm<Schema extends z.ZodObject>(
  schema: Schema,
  form: Record<string, string>,
): z.output<Schema> {
  const parsed = schema.safeParse(form);
  if (parsed.success) return parsed.data;

  const name = String(parsed.error.issues[0]?.path[0]);
  const fault = Object.hasOwn(form, name) ? 'is not valid' : 'is required';
  throw new OAuthError('invalid_request', `${shown(name)} ${fault}.`);
}
