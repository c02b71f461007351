import { PosternError } from '../../../platform/errors/errors.ts';
import { toPublicError } from '../../http/public-error.ts';
import { answerLimits } from '../limits/limits.ts';
import { createPace, type Pace } from './pace.ts';
import type { Turns } from './turns.ts';

/** Writing this many bytes of an answer takes about as long as resolving one field. */
const BYTES_FOR_ONE_WORK = 100;
/** The braces and names around `data` and `errors`. */
const ENVELOPE_BYTES = 32;

/** Counts what one request has produced so far. */
export interface Meter {
  /** Why the answer was given up. Once it is set, no more fields are resolved. */
  refusal: PosternError | null;
  /** How many loads went into a shared statement. A field that adds to it is no lookup. */
  batchedLoads: number;
  /** Whose turns the request uses. It is set when the caller is known, before any field runs. */
  caller: string;
  /** A mutation goes on when its client has gone, since a retry may come for its answer. */
  isMutation: boolean;
  pace: Pace;
  count(work: number, bytes: number): void;
}

function tooLarge(name: keyof typeof answerLimits): PosternError {
  const { max } = answerLimits[name];
  const message = `The answer is over the limit on ${name}, which is ${max}. Ask for less at once.`;

  return new PosternError('BAD_USER_INPUT', `query: ${message}`, {
    reason: 'ANSWER_TOO_LARGE',
    fields: [{ field: 'query', message }],
  });
}

export function createMeter(turns: Turns, whenOver: (mustFinish: boolean) => AbortSignal): Meter {
  let totalWork = 0;
  let totalBytes = ENVELOPE_BYTES;

  const describe = () => ({ caller: meter.caller, over: whenOver(meter.isMutation) });
  const meter: Meter = {
    refusal: null,
    batchedLoads: 0,
    caller: '',
    isMutation: false,
    pace: createPace(turns, describe, (error) => {
      meter.refusal ??= toPublicError(error);
    }),

    count(work, bytes) {
      totalWork += work;
      totalBytes += bytes;
      meter.pace.spend(work + bytes / BYTES_FOR_ONE_WORK);

      if (totalBytes > answerLimits.bytes.max) meter.refusal ??= tooLarge('bytes');
      if (totalWork > answerLimits.work.max) meter.refusal ??= tooLarge('work');
    },
  };
  return meter;
}
