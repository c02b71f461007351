import { PosternError } from '@postern/client';
import { askForStepUp, postern } from '../postern.ts';

/**
 * Runs `work`, and retries it after a step-up if it fails with MFA_REQUIRED. That happens when an
 * organization requires a second factor, and this session skipped it on a trusted browser.
 */
export async function withSecondFactor<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const isRequired = error instanceof PosternError && error.reason === 'MFA_REQUIRED';
    const canGiveOne = isRequired && (await postern.api.meMfa())?.enabled;

    if (canGiveOne && (await askForStepUp({ methods: [] }))) return work();
    throw error;
  }
}
