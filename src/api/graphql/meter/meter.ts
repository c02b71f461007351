import { PosternError, unavailable } from '../../../platform/errors/errors.ts';
import { toPublicError } from '../../http/errors/public-error.ts';
import { answerLimits } from '../limits/limits.ts';
import type { Entrant } from './lines.ts';
import { createPace, type Pace } from './pace.ts';
import type { Turns } from './turns.ts';

/** Writing this many bytes of an answer takes about as long as resolving one field. */
const BYTES_FOR_ONE_WORK = 100;
/** The braces and names around `data` and `errors`. */
const ENVELOPE_BYTES = 32;
/** The memory that an answer holds by the time that it turns out to be costly. */
const BEGUN_ANSWER_BYTES = 262_144;

const ALREADY_ANSWERED = unavailable('The request has been answered.');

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
  /** Counts work that is done inside one field, and throws if the answer has been given up. */
  spend(work: number): void;
  /** Called once the answer is written, so that a client that reads slowly holds no place. */
  end(): void;
}

function tooLarge(name: keyof typeof answerLimits): PosternError {
  const { max } = answerLimits[name];
  const message = `The answer is over the limit on ${name}, which is ${max}. Ask for less at once.`;

  return new PosternError('BAD_USER_INPUT', `query: ${message}`, {
    reason: 'ANSWER_TOO_LARGE',
    fields: [{ field: 'query', message }],
  });
}

export function createMeter(
  turns: Turns,
  watch: (mustFinish: boolean) => Omit<Entrant, 'caller'>,
): Meter {
  let totalWork = 0;
  let totalBytes = ENVELOPE_BYTES;

  function describe(): Entrant {
    const { bytes, over } = watch(meter.isMutation);
    return { caller: meter.caller, bytes: bytes + BEGUN_ANSWER_BYTES, over };
  }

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

    spend(work) {
      meter.count(work, 0);
      if (meter.refusal) throw meter.refusal;
    },

    end() {
      // After a field has failed, GraphQL leaves its siblings running although nobody reads them.
      meter.refusal ??= ALREADY_ANSWERED;
      meter.pace.end();
    },
  };
  return meter;
}
