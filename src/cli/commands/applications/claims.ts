import type { Command } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import { findUserByEmail } from '../../../core/users/find-user.ts';
import { parseEmail } from '../../../core/users/profile-input.ts';
import {
  deleteClaimTemplate,
  readClaimTemplate,
  setClaimTemplate,
} from '../../../features/admin/claims/claim-templates.ts';
import {
  type DescribedTemplate,
  describeTemplate,
} from '../../../features/admin/claims/describe-template.ts';
import { previewClaims } from '../../../features/admin/claims/preview-claims.ts';
import { readJsonFile } from '../../../features/transfer/files/read-small-file.ts';
import { OperatorError } from '../../../platform/errors/errors.ts';
import { printJson } from '../../output/print-list.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { APPLICATION_OPTION, JSON_OPTION } from '../options.ts';

interface Options {
  application?: string;
  organization?: string;
  file?: string;
  json?: boolean;
}

const WRITERS = { USER: 'the user', ORGANIZATION: "the organization's people" };

function warnOfUntrusted({ untrustedValues }: Pick<DescribedTemplate, 'untrustedValues'>): void {
  for (const { place, path, writtenBy } of untrustedValues) {
    console.error(`Untrusted: ${place} reads ${path}, which ${WRITERS[writtenBy]} can write.`);
  }
}

async function show(call: Call): Promise<void> {
  const template = await readClaimTemplate(call);
  if (!template) return console.error(`${call.application.name} has no claim template.`);

  printJson(template);
  warnOfUntrusted(describeTemplate(template));
}

async function set(call: Call, template: unknown): Promise<void> {
  warnOfUntrusted(describeTemplate(await setClaimTemplate(call, { template })));
  console.error('Saved. Each session gets these claims at its next refresh.');
}

async function remove(call: Call): Promise<void> {
  await deleteClaimTemplate(call, {});
  console.error(`${call.application.name} has no claim template now.`);
}

async function findUserId(call: Call, user: string): Promise<string> {
  if (!user.includes('@')) return user;

  const found = await findUserByEmail(call, parseEmail({ email: user }));
  if (!found) throw new OperatorError(`No user has the address ${user}.`);
  return found.id;
}

async function preview(call: Call, user: string, options: Options): Promise<void> {
  const result = await previewClaims(call, {
    userId: await findUserId(call, user),
    organizationId: options.organization,
    template: options.file && (await readJsonFile(options.file)),
  });
  const { claims, omitted, fits, size } = result;

  printJson(options.json ? result : claims);
  if (!options.json) {
    warnOfUntrusted(result);
    if (omitted.length > 0)
      console.error(`Left out, as too large or unsafe to decode: ${omitted.join(', ')}.`);
    console.error(`With Postern's own, the claims take ${size.bytes} of ${size.limit} bytes.`);
  }
  if (fits) return;

  const largest = size.claims.map(({ name, bytes }) => `${name} (${bytes})`).join(', ');
  throw new OperatorError(`This token would be refused. Bytes of each claim: ${largest}.`);
}

export function addClaimsCommand(program: Command): void {
  const claims = program
    .command('claims')
    .description("add claims to an application's access tokens");
  const command = (name: string, isDefault = false) =>
    claims.command(name, { isDefault }).option(...APPLICATION_OPTION);

  command('show', true)
    .description('print the claim template')
    .action(({ application }: Options) => runAsOperator(show, application));

  command('set')
    .description('check and replace the claim template')
    .argument('<file>', 'a JSON object from the name of a claim to its value')
    .action(async (file: string, { application }: Options) => {
      const template = await readJsonFile(file);
      await runAsOperator((call) => set(call, template), application);
    });

  command('delete')
    .description('delete the claim template')
    .action(({ application }: Options) => runAsOperator(remove, application));

  command('preview')
    .description('print the claims that a user would get, and fail if they do not fit')
    .argument('<user>', 'an id or an email address')
    .option('--organization <id>', 'the active organization; by default none')
    .option('--file <file>', 'a draft to try instead of the stored template')
    .option(...JSON_OPTION)
    .action((user: string, options: Options) =>
      runAsOperator((call) => preview(call, user, options), options.application),
    );
}
