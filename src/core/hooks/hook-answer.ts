import { z } from 'zod';
import { untranslated } from '../../platform/errors/wording.ts';
import { hookLimits } from './hook-limits.ts';

export type HookFailure =
  | 'TIMEOUT'
  | 'UNREACHABLE'
  | 'URL_REFUSED'
  | 'REDIRECT'
  | 'TOO_LARGE'
  | 'BAD_STATUS'
  | 'INVALID_ANSWER'
  | 'BUSY';

export interface Failed {
  outcome: 'FAILED';
  failure: HookFailure;
  /** A sentence for the operator. It may name a key of the answer, but holds none of its values. */
  detail: string;
}

export type Verdict =
  | { outcome: 'ALLOWED'; additions: object }
  | { outcome: 'REFUSED'; message: string | null }
  | Failed;

const MAX_DETAIL_LENGTH = 300;

const refusal = z.object({ allow: z.literal(false), message: z.string().catch('') });
const permission = z.looseObject({ allow: z.literal(true) });

/** One line of at most `length` characters, with nothing that could reorder the text around it. */
function asPlainLine(text: string, length: number): string {
  const line = text.toWellFormed().replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ');
  const characters = [...line.trim()];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : line.trim();
}

export function failed(failure: HookFailure, detail: string): Failed {
  return { outcome: 'FAILED', failure, detail: asPlainLine(detail, MAX_DETAIL_LENGTH) };
}

function invalid(problem: string): Failed {
  return failed('INVALID_ANSWER', untranslated(`The answer is not valid. ${problem}`));
}

function parseJson(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    return undefined;
  }
}

/** Whether PostgreSQL can store the value, and it is safe to copy key by key. */
function isStorable(value: unknown, depth = 0): boolean {
  if (typeof value === 'string') return value.isWellFormed() && !value.includes('\0');
  if (typeof value !== 'object' || value === null) return true;

  return (
    depth < hookLimits.depth.max &&
    Object.entries(value).every(
      ([key, item]) => key !== '__proto__' && isStorable(key) && isStorable(item, depth + 1),
    )
  );
}

/**
 * Reads a hook's answer. A refusal counts whatever else is wrong with it, or a hook that fails open
 * would let in someone whom it had refused. Only `allow: true` allows, so that a URL that answers 200
 * to everything does not.
 */
export function readAnswer(status: number, body: string, expected: z.ZodType): Verdict {
  const answer = parseJson(body);

  const refused = refusal.safeParse(answer).data;
  if (refused) {
    const message = asPlainLine(refused.message, hookLimits.message.max);
    return { outcome: 'REFUSED', message: message || null };
  }
  if (status > 299) return failed('BAD_STATUS', untranslated(`The hook answered HTTP ${status}.`));

  const allowed = permission.safeParse(answer).data;
  if (!allowed) return invalid(untranslated('It must be JSON, with "allow": true or false.'));
  if (!isStorable(answer)) {
    return invalid(
      untranslated('It is nested too deeply, or has a NUL, invalid Unicode or a key "__proto__".'),
    );
  }

  const { allow: _, message: __, ...additions } = allowed;
  const [issue] = expected.safeParse(additions).error?.issues ?? [];
  if (!issue) return { outcome: 'ALLOWED', additions };
  return invalid([issue.path.join('.'), issue.message].filter(Boolean).join(': '));
}
