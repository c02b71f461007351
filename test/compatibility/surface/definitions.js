// The parts of the surface that a running server does not list.
import { hash } from 'node:crypto';
import { basename, join } from 'node:path';
import { findDefinition, readSources } from '../harness/tree.js';

const find = (tree, name) => findDefinition(join(tree, 'src'), name);

/** The variables that Postern looks up in its environment, and the names in POSTERN_BUDGETS. */
export function readSettings(tree) {
  const names = new Set();
  // Without a secret key, reading the settings would write one to a data folder.
  const given = { POSTERN_SECRET_KEY: 'a secret key that is only for tests' };
  const environment = new Proxy(given, {
    get(_, name) {
      names.add(name);
      return given[name];
    },
  });
  find(tree, 'readConfig')(environment);

  return [
    ...[...names].map((name) => `setting ${name}`),
    ...Object.keys(find(tree, 'budgets')).map((name) => `budget ${name}`),
  ];
}

export function readErrors(tree) {
  return [
    ...Object.keys(find(tree, 'errorCodes')).map((code) => `error code ${code}`),
    ...Object.keys(find(tree, 'errorReasons')).map((reason) => `error reason ${reason}`),
  ];
}

/** The migrations that a new database was given, and each migration's file with its digest. */
export function readMigrations(tree, applied) {
  const files = readSources(join(tree, 'src')).filter(({ text }) =>
    /extends Migration\b/.test(text),
  );
  const digestOf = (text) => hash('sha256', text.replaceAll('\r\n', '\n')).slice(0, 8);

  return [
    ...applied.map((name) => `applied migration ${name}`),
    ...files.map(({ path, text }) => `unedited migration ${basename(path)} (${digestOf(text)})`),
  ];
}
