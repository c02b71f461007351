import type { FormattedExecutionResult } from 'graphql';
import type { Call } from '../../core/call/call.ts';
import type { PosternError } from '../../platform/errors/errors.ts';
import { translatorForErrors } from '../http/errors/translate-errors.ts';

/** Leads from the `extensions` of a result's error back to what was thrown. */
const origins = new WeakMap<object, PosternError>();

/** Apollo formats an error without its request, so it is English until `translateErrors` runs. */
export function toResultError(error: PosternError) {
  const extensions = { code: error.code, ...error.details };
  origins.set(extensions, error);
  return { message: error.message, extensions };
}

/** Rewrites the errors of a result in the caller's language. A second call changes nothing. */
export async function translateErrors(call: Call, result: FormattedExecutionResult): Promise<void> {
  const known = (result.errors ?? []).flatMap((formatted) => {
    const { extensions = {} } = formatted;
    const origin = origins.get(extensions);
    return origin ? [{ formatted, extensions, origin }] : [];
  });
  if (known.length === 0) return;

  const thrown = known.map(({ origin }) => origin);
  const translate = await translatorForErrors(call, thrown);

  for (const { formatted, extensions, origin } of known) {
    const { message, details } = origin.translated(translate);
    Object.assign(formatted, { message });
    Object.assign(extensions, details);
  }
}
