import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { hookLimits } from '../../../core/hooks/hook-limits.ts';
import { hookKinds } from '../../../db/entities/application.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { customIssue } from '../../../platform/formats/issue-text.ts';
import { SECRET_PREFIX } from '../../../platform/outbound/standard-webhooks.ts';

const MIN_TIMEOUT_MILLISECONDS = 100;

export const hookDefaults = {
  timeoutMilliseconds: 3000,
  onFailure: 'CLOSED',
  enabled: true,
} as const;

/** Names one hook. Without `applicationId` it is of the call's application. */
export const hookKey = z.object({ applicationId: z.string().nullish(), kind: z.enum(hookKinds) });

export type HookKey = z.output<typeof hookKey>;

/** What a hook has besides its URL and its secret. */
export const hookSettings = z.object({
  timeoutMilliseconds: z.int().min(MIN_TIMEOUT_MILLISECONDS).max(hookLimits.timeout.max).nullish(),
  onFailure: z.enum(['CLOSED', 'OPEN']).nullish(),
  enabled: z.boolean().nullish(),
});

function isSecret(text: string): boolean {
  const key = Buffer.from(text.slice(SECRET_PREFIX.length), 'base64');
  return text === SECRET_PREFIX + key.toString('base64') && key.length >= 24 && key.length <= 64;
}

export const hookSecret = z
  .string()
  .trim()
  .refine(
    isSecret,
    untranslated(
      `Must be "${SECRET_PREFIX}" and 24 to 64 random bytes in base64, as from "openssl rand -base64 32".`,
    ),
  );

export function hookUrl({ outbound }: Call) {
  return z
    .string()
    .trim()
    .superRefine((url, context) => {
      const problem = outbound.findUrlProblem(url);
      if (problem) context.addIssue(customIssue(problem));
    });
}
