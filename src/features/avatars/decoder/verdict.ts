import { z } from 'zod';
import type { Phrase } from '../../../platform/languages/phrase.ts';

const phrase: z.ZodType<Phrase> = z.object({
  id: z.string(),
  english: z.string(),
  values: z.record(z.string(), z.union([z.string(), z.number()])),
});

const refusal = z.object({
  reason: z.enum(['TOO_MANY_PIXELS', 'DAMAGED_IMAGE']),
  message: phrase,
});

/** What the decoder's process answers: the avatar in base64, or why there is none. */
export const verdict = z.union([z.object({ webp: z.string() }), refusal]);

export type Refusal = z.infer<typeof refusal>;
export type Verdict = z.infer<typeof verdict>;
