import { stringify } from 'yaml';
import { applyConfiguration } from '../../../src/features/configuration/apply/apply-configuration.ts';
import { exportConfiguration } from '../../../src/features/configuration/export-configuration.ts';
import { parseYaml } from '../../../src/features/configuration/file/parse-yaml.ts';
import { toSource } from '../../../src/features/configuration/file/read-source.ts';
import { asOperator } from '../../kit/areas/superadmin.js';

export const ref = (name) => `\${${name}}`;
export const signingSecret = (letter) => `whsec_${btoa(letter.repeat(32))}`;

const TABLES = [
  'directories',
  'applications',
  'application_texts',
  'mail_templates',
  'oauth_providers',
  'oauth_clients',
  'oauth_resources',
  'webhook_endpoints',
  'role_templates',
  'events',
];

/** Applies YAML, or the `directories` of a file. */
export async function apply(postern, file, { variables = {}, ...options } = {}) {
  const text = typeof file === 'string' ? file : stringify({ version: 1, directories: file });
  const parsed = parseYaml(toSource('postern.yaml', text));
  return applyConfiguration(await asOperator(postern), parsed, variables, options);
}

/** The lines that say why a file is refused. */
export async function problemsOf(...parameters) {
  const error = await apply(...parameters).then(
    () => new Error('It was applied.'),
    (thrown) => thrown,
  );
  if (error.name !== 'OperatorError') throw error;
  return error.message.split('\n').slice(1);
}

export const exportOf = async (postern) => exportConfiguration(await asOperator(postern));

/** A directory and an application that share one key. */
export const only = (key, application) => ({ [key]: { applications: { [key]: application } } });

export const summary = ({ changes }) =>
  changes.map(({ action, kind, key }) => `${action} ${kind} ${key}`);

/** Every row that an apply could write. Adopting a thing writes only its key. */
export async function snapshot(postern, { withKeys = true } = {}) {
  const row = withKeys ? 'to_jsonb(t)' : `to_jsonb(t) - 'config_key'`;
  const selects = TABLES.map((table) => `select (${row})::text as row from ${table} t`);
  return postern.sql(`${selects.join(' union all ')} order by 1`);
}

/** Leaves only the default directory and application, as they were made. */
export function clear(postern) {
  return apply(postern, only('default', {}), { prune: true });
}
