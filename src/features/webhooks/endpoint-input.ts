import { z } from 'zod';
import type { Call } from '../../core/call/call.ts';
import { eventTypes } from '../../core/events/event-types.ts';
import { lineOfText } from '../../platform/formats/input.ts';

const MAX_DESCRIPTION_LENGTH = 255;

const patterns = new Set([
  '*',
  ...[...eventTypes.keys()].flatMap((type) => [type, `${type.split('.')[0]}.*`]),
]);

const subscribedTypes = z
  .array(
    z.string().refine((type) => patterns.has(type), {
      error: ({ input }) => `"${input}" is not an event type, a group such as "user.*", or "*".`,
    }),
  )
  .min(1, 'Must name at least one event type.')
  .transform((types) => [...new Set(types)]);

export function endpointFields({ outbound }: Call) {
  return z.object({
    url: z
      .string()
      .trim()
      .superRefine((url, context) => {
        const problem = outbound.findUrlProblem(url);
        if (problem) context.addIssue(`The URL ${problem}.`);
      }),
    description: lineOfText(MAX_DESCRIPTION_LENGTH).nullish(),
    eventTypes: subscribedTypes,
  });
}
