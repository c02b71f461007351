// These `catch` handlers make a feature's error name a setting of the file, and so its line.
import { badFields, badInput, PosternError } from '../../platform/errors/errors.ts';
import type { ErrorReason } from '../../platform/errors/reasons.ts';

/** For refusals that name no field. */
export function blameByReason(settings: Partial<Record<ErrorReason, string>>) {
  return (error: unknown): never => {
    if (!(error instanceof PosternError) || !error.details.reason) throw error;

    const setting = settings[error.details.reason];
    throw setting ? badInput(setting, error.message.replace('Use force', 'Use --force')) : error;
  };
}

/** For a feature that takes in one field what the file has as the whole thing. */
export function blameWithin(field: string) {
  return (error: unknown): never => {
    const fields = error instanceof PosternError && error.details.fields;
    if (!fields) throw error;

    const prefix = new RegExp(`^${field}\\.`);
    throw badFields(fields.map((one) => ({ ...one, field: one.field.replace(prefix, '') })));
  };
}
