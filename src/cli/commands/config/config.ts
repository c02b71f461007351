import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import type { ApplyOptions } from '../../../features/configuration/apply/run.ts';
import { printJson } from '../../output/print-list.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { JSON_OPTION } from '../options.ts';

interface Options extends ApplyOptions {
  check?: boolean;
  encoding?: string;
  json?: boolean;
}

const SCHEMA = new URL('../../../../schema/generated/configuration.schema.json', import.meta.url);
const EXIT_CODE_FOR_DRIFT = 2;

// The feature is loaded when it is used, so that a server does not carry a YAML parser.
async function apply(path: string, { check, encoding, json, ...given }: Options): Promise<void> {
  const { readSource } = await import('../../../features/configuration/file/read-source.ts');
  const { parseYaml } = await import('../../../features/configuration/file/parse-yaml.ts');
  const { readVariables } = await import('../../../features/configuration/file/read-variables.ts');
  const { applyConfiguration } = await import(
    '../../../features/configuration/apply/apply-configuration.ts'
  );
  const { printOutcome } = await import('./print-outcome.ts');

  const dryRun = Boolean(check || given.dryRun);
  const file = parseYaml(await readSource(path, encoding));
  const { variables, warnings } = readVariables(file.source, process.env, process.cwd());
  for (const warning of warnings) console.error(`postern: warning: ${warning}`);

  const outcome = await runAsOperator((call) =>
    applyConfiguration(call, file, variables, { ...given, dryRun }),
  );

  if (json) printJson({ dryRun, ...outcome });
  else printOutcome(outcome, dryRun);
  if (check && outcome.changes.length > 0) process.exitCode = EXIT_CODE_FOR_DRIFT;
}

async function printExport(): Promise<void> {
  const { exportConfiguration } = await import(
    '../../../features/configuration/export-configuration.ts'
  );
  const { yaml, variables } = await runAsOperator(exportConfiguration);

  process.stdout.write(yaml);
  if (variables.length === 0) return;
  console.error('Secrets are not exported. To apply this on another server, set these variables:');
  for (const name of variables) console.error(`  ${name}`);
}

export function addConfigCommands(program: Command): void {
  program
    .command('apply')
    .description("make the server's set-up what a configuration file describes")
    .argument('<file>', 'YAML or JSON, or - for standard input')
    .option('--dry-run', 'print the difference, and change nothing')
    .option(
      '--check',
      `like --dry-run, and exit with ${EXIT_CODE_FOR_DRIFT} if there is a difference`,
    )
    .option('--prune', 'delete what the file does not have')
    .option('--force', 'allow sign-in methods that may lock admins out')
    .option('--encoding <name>', "the file's encoding, if it is neither Unicode nor Windows-1252")
    .option(...JSON_OPTION)
    .action(apply);

  const config = program.command('config').description('keep the set-up in a file');

  config
    .command('export')
    .description('print the set-up as YAML for "postern apply", without its secrets')
    .action(printExport);

  config
    .command('schema')
    .description("print the file's JSON Schema, for editors")
    .action(async () => void process.stdout.write(await readFile(SCHEMA, 'utf8')));
}
