import { type Command, InvalidArgumentError } from 'commander';
import type { PersonalScope } from '../../../db/entities/oauth.ts';
import { APPLICATION_OPTION, EXPECTED_VERSION_OPTION, JSON_OPTION, words } from '../options.ts';
import { create, list, type Options, remove, show, update } from './resource-actions.ts';
import { runWithOptions } from './run-with-options.ts';

const ID = ['<resource>', 'its URL or id'] as const;

function personalScopes(text: string, earlier?: PersonalScope[] | false): PersonalScope[] {
  const [, name, description] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name && description) return [...(earlier || []), { name: name.trim(), description }];

  throw new InvalidArgumentError('It needs words for people, as in "notes.read=Read your notes".');
}

function withSettings(command: Command): Command {
  return command
    .option('--name <name>', 'the name that the consent page shows')
    .option('--permission <keys>', "permissions on offer, which a person's roles cap", words)
    .option(
      '--scope <name=description>',
      "a scope over a person's own data; repeat it for more",
      personalScopes,
    )
    .option('--mcp', 'let any MCP client ask people for access: both of the next two')
    .option('--allow-metadata-documents', 'open it to clients that have a metadata document')
    .option('--allow-registration', 'open it to clients that register themselves')
    .option(...JSON_OPTION);
}

export function addResourcesCommand(program: Command): void {
  const resources = program
    .command('resources')
    .description('manage the APIs and MCP servers for which OAuth clients get tokens');

  resources
    .command('list', { isDefault: true })
    .description('show every resource')
    .option('--application <id>', 'only those of this application, which may be "default"')
    .option(...JSON_OPTION)
    .action((options: Options) => runWithOptions((call) => list(call, options)));

  withSettings(resources.command('create'))
    .description('make a resource, and print its issuer and audience')
    .argument('<url>', 'the URL of the API, which is the audience of its tokens')
    .option(...APPLICATION_OPTION)
    .action((url: string, options: Options) =>
      runWithOptions((call) => create(call, url, options)),
    );

  resources
    .command('show')
    .description('print a resource as JSON')
    .argument(...ID)
    .option(...JSON_OPTION)
    .action((id: string) => runWithOptions((call) => show(call, id)));

  withSettings(resources.command('update'))
    .description('change what is given; a list replaces the old one')
    .argument(...ID)
    .option('--no-permission', 'offer none')
    .option('--no-scope', 'offer none')
    .option('--no-mcp', 'both of the next two')
    .option('--no-allow-metadata-documents', 'close it to those clients, and end their grants')
    .option('--no-allow-registration', 'close it to those clients, and end their grants')
    .option(...EXPECTED_VERSION_OPTION)
    .action((id: string, options: Options) => runWithOptions((call) => update(call, id, options)));

  resources
    .command('delete')
    .description('delete it, with its grants and consents')
    .argument(...ID)
    .action((id: string) => runWithOptions((call) => remove(call, id)));
}
