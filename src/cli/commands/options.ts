import { InvalidArgumentError } from 'commander';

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
