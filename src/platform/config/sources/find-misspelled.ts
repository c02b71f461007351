import { closest, distance } from 'fastest-levenshtein';
import { modeOf } from '../mode.ts';
import { fault, type Problem, warning } from '../problem.ts';
import { settingNames } from '../settings.ts';
import type { Sources } from './choose-value.ts';

/** Set for a service that verifies tokens, for a backend, for tests, and by Kubernetes for a Service. */
const OF_OTHERS =
  /^POSTERN_(SERVICE_|ADMIN_KEY$|TEST_|TESTING$|PORT_\d|\w+_(SERVICE_(HOST|PORT)|PORT_\d))/;

/** A short name such as PORT is only two letters away from many others. */
const LETTERS_FOR_EACH_TYPING_ERROR = 4;
const MAX_TYPING_ERRORS = 2;

function nearestSetting(name: string): string | undefined {
  const upper = name.toUpperCase().replace(/[.-]/g, '_');
  const forms = [upper, `POSTERN_${upper}`, upper.replace(/^POSTERN_/, '')];
  const nearest = closest(upper, settingNames);

  const allowed = Math.min(nearest.length / LETTERS_FOR_EACH_TYPING_ERROR, MAX_TYPING_ERRORS);
  const isNear = distance(upper, nearest) <= allowed;
  return forms.find((form) => settingNames.includes(form)) ?? (isNear ? nearest : undefined);
}

/** Finds names that seem meant as settings. Other programs may have their own in the same places. */
export function findMisspelled(
  { environment, file }: Sources,
  values: Record<string, string>,
): Problem[] {
  const inFile = file.entries.map((entry) => ({ ...entry, place: `.env line ${entry.line}` }));
  const inEnvironment = Object.entries(environment)
    .filter(([name, value]) => /^(POSTERN_|NODE_?ENV$)/i.test(name) && !value?.startsWith('tcp://'))
    .filter(([name]) => !inFile.some((entry) => entry.name === name))
    .map(([name, value = '']) => ({ name, value, place: 'in the environment' }));

  return [...inFile, ...inEnvironment].flatMap(({ name, value, place }) => {
    if (settingNames.includes(name) || OF_OTHERS.test(name)) return [];

    const isOurs = /^POSTERN_/i.test(name);
    const near = nearestSetting(name);
    if (!isOurs && (!near || values[near])) return [];

    const meant = near ?? closest(name.toUpperCase(), settingNames);
    const hidesMode = near === 'NODE_ENV' && !values.NODE_ENV && modeOf(value) === 'production';
    const message = `${name} (${place}) is not a setting, and has no effect on Postern.`;
    return [(hidesMode ? fault : warning)(meant, message, `The nearest name is ${meant}.`)];
  });
}
