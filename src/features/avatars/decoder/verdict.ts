import { z } from 'zod';

const refusal = z.object({
  reason: z.enum(['TOO_MANY_PIXELS', 'DAMAGED_IMAGE']),
  message: z.string(),
});

/** What the decoder's process answers: the avatar in base64, or why there is none. */
export const verdict = z.union([z.object({ webp: z.string() }), refusal]);

export type Refusal = z.infer<typeof refusal>;
export type Verdict = z.infer<typeof verdict>;
