import { InvalidArgumentError } from 'commander';
import type { Call } from '../../core/call/call.ts';

export const JSON_OPTION = ['--json', 'print JSON'] as const;

export const APPLICATION_OPTION = [
  '--application <id>',
  'the application to act in; by default the default one',
] as const;

/** Reads the value of an option that takes a count. */
export function wholeNumber(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

export const EXPECTED_VERSION_OPTION = [
  '--expected-version <number>',
  'fail if its version is another',
  wholeNumber,
] as const;

/** Collects the values of an option that may be given several times. */
export function repeated(text: string, earlier?: string[] | false): string[] {
  return [...(earlier || []), text];
}

/** Like `repeated`, and one value may hold several words, between commas or spaces. */
export function words(text: string, earlier?: string[] | false): string[] {
  return [...(earlier || []), ...text.split(/[\s,]+/).filter(Boolean)];
}

/** Reads `--application`, in a command that runs under the default application. */
export function applicationIdOf(call: Call, options: { application?: string }): string | undefined {
  return options.application === 'default' ? call.application.id : options.application;
}
