import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import { DAY, HOUR, MINUTE } from '../../../platform/clock.ts';
import { APPLICATION_OPTION, EXPECTED_VERSION_OPTION, JSON_OPTION } from '../options.ts';
import {
  create,
  endOverlap,
  list,
  type Options,
  remove,
  rotate,
  SOURCES,
  setActive,
  show,
  update,
} from './client-actions.ts';
import { withClientOptions, withUndoingOptions } from './client-options.ts';
import { runWithOptions } from './run-with-options.ts';

const ID = ['<id>', "the client's id"] as const;

function seconds(text: string): number {
  const units: Record<string, number> = { s: 1, m: MINUTE, h: HOUR, d: DAY };
  const [, count, unit = 's'] = /^(\d{1,9})([smhd])?$/.exec(text) ?? [];
  if (count) return Number(count) * (units[unit] ?? 1);

  throw new InvalidArgumentError('It must be a length of time, such as 0, 30m, 12h or 7d.');
}

export function addClientsCommand(program: Command): void {
  const clients = program
    .command('clients')
    .description('manage the programs that sign people in or get tokens by OAuth');

  const forOne = (
    name: string,
    description: string,
    work: (call: Call, id: string, options: Options) => Promise<void>,
  ) =>
    clients
      .command(name)
      .description(description)
      .argument(...ID)
      .action((id: string, options: Options) => runWithOptions((call) => work(call, id, options)));

  clients
    .command('list', { isDefault: true })
    .description('show every client, those that registered themselves too')
    .option('--application <id>', 'only those of this application, which may be "default"')
    .addOption(new Option('--source <source>', 'only those').choices(Object.keys(SOURCES)))
    .option(...JSON_OPTION)
    .action((options: Options) => runWithOptions((call) => list(call, options)));

  withClientOptions(clients.command('create'))
    .description('make a client, and print its issuer, id and secret')
    .argument('<name>')
    .option(...APPLICATION_OPTION)
    .option(...JSON_OPTION)
    .action((name: string, options: Options) =>
      runWithOptions((call) => create(call, name, options)),
    );

  forOne('show', 'print a client as JSON', show).option(...JSON_OPTION);

  const updating = forOne('update', 'change what is given; a list replaces the old one', update);
  withUndoingOptions(withClientOptions(updating.option('--name <name>', 'the name to show')))
    .option(...EXPECTED_VERSION_OPTION)
    .option(...JSON_OPTION);

  forOne('rotate-secret', 'make a new secret; the present one works for a while longer', rotate)
    .option('--overlap <time>', 'for how long, as in 0, 30m or 7d; by default 1d', seconds)
    .option(...EXPECTED_VERSION_OPTION)
    .option(...JSON_OPTION);

  forOne('revoke-previous-secret', 'end the overlap of a rotation now', endOverlap);

  forOne('disable', 'end its grants and refuse it', (call, id) => setActive(call, id, false));
  forOne('enable', 'let it get tokens again', (call, id) => setActive(call, id, true));
  forOne('delete', 'delete it, with its grants and consents', remove);
}
