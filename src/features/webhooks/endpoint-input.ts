import { z } from 'zod';
import type { Call } from '../../core/call/call.ts';
import { eventTypes } from '../../core/events/event-types.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { lineOfText } from '../../platform/formats/input.ts';
import { customIssue, issueText } from '../../platform/formats/issue-text.ts';

const MAX_DESCRIPTION_LENGTH = 255;

const patterns = new Set([
  '*',
  ...[...eventTypes.keys()].flatMap((type) => [type, `${type.split('.')[0]}.*`]),
]);

const subscribedTypes = z
  .array(
    z.string().superRefine((type, context) => {
      if (!patterns.has(type)) context.addIssue(customIssue(errorTexts.unknownEventType({ type })));
    }),
  )
  .min(1, issueText(errorTexts.noEventTypeChosen()))
  .transform((types) => [...new Set(types)]);

export function endpointFields({ outbound }: Call) {
  return z.object({
    url: z
      .string()
      .trim()
      .superRefine((url, context) => {
        const problem = outbound.findUrlProblem(url);
        if (problem) context.addIssue(customIssue(problem));
      }),
    description: lineOfText(MAX_DESCRIPTION_LENGTH).nullish(),
    eventTypes: subscribedTypes,
  });
}
