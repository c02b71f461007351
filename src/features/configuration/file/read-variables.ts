import { describeProblem } from '../../../platform/config/problem.ts';
import { settingNames } from '../../../platform/config/settings.ts';
import { chooseValue } from '../../../platform/config/sources/choose-value.ts';
import { readEnvFile } from '../../../platform/config/sources/read-env-file.ts';
import type { Source } from './problems.ts';
import { namesIn, type Variables } from './references.ts';

/**
 * Reads the variables that a file refers to as settings are read, and with the same warnings: a
 * secret that `.env` cuts short at a # would otherwise be stored unnoticed.
 */
export function readVariables(
  { text }: Source,
  environment: Variables,
  folder: string,
): { variables: Variables; warnings: string[] } {
  const sources = { environment, file: readEnvFile(folder) };
  const choices = namesIn(text).map((name) => ({ name, ...chooseValue(name, sources) }));
  // Every command warns about settings.
  const others = choices.filter(({ name }) => !settingNames.includes(name));

  return {
    variables: Object.fromEntries(choices.map(({ name, value }) => [name, value])),
    warnings: others.flatMap(({ problems }) => problems.map(describeProblem)),
  };
}
