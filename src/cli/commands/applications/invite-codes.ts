import type { Command } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import type { PageRequest } from '../../../db/queries/page.ts';
import {
  createInviteCode,
  listInviteCodes,
  revokeInviteCode,
  statusOfInviteCode,
} from '../../../features/admin/applications/invite-codes.ts';
import { addSeconds, DAY } from '../../../platform/clock.ts';
import { type ListOptions, printList } from '../../output/print-list.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { APPLICATION_OPTION, JSON_OPTION, wholeNumber } from '../options.ts';

interface Options extends ListOptions {
  application?: string;
  email?: string;
  label?: string;
  maxUses?: number;
  days?: number;
}

function list(call: Call, options: Options): Promise<void> {
  async function readPage(request: PageRequest) {
    const { nodes, pageInfo } = await listInviteCodes(call, request);

    return {
      pageInfo,
      nodes: nodes.map((code) => {
        const { id, label, email, uses, maxUses, expiresAt } = code;
        const status = statusOfInviteCode(code, call.clock.now());
        return { id, label, email, status, uses, maxUses, expiresAt };
      }),
    };
  }

  return printList(
    readPage,
    {
      ID: ({ id }) => id,
      STATUS: ({ status }) => status,
      USES: ({ uses, maxUses }) => `${uses} of ${maxUses}`,
      EXPIRES: ({ expiresAt }) => expiresAt.toISOString(),
      EMAIL: ({ email }) => email,
      LABEL: ({ label }) => label,
    },
    options,
  );
}

async function create(call: Call, { days, email, label, maxUses }: Options): Promise<void> {
  const expiresAt = days === undefined ? null : addSeconds(call.clock.now(), days * DAY);
  const { code, inviteCode } = await createInviteCode(call, { email, label, maxUses, expiresAt });

  if (code) console.log(code);
  else console.error(`A running server will mail the code to ${inviteCode.email}.`);
}

export function addInviteCodesCommand(program: Command): void {
  const codes = program.command('invite-codes').description("manage an application's invite codes");

  codes
    .command('list', { isDefault: true })
    .description('show each code and its uses')
    .option(...APPLICATION_OPTION)
    .option(...JSON_OPTION)
    .action((options: Options) =>
      runAsOperator((call) => list(call, options), options.application),
    );

  codes
    .command('create')
    .description('make a code, and print or mail it')
    .option('--email <address>', 'mail it to this address, and let no other use it')
    .option('--max-uses <number>', 'how many people may use it; by default 1', wholeNumber)
    .option('--days <number>', 'how long it works; by default 7', wholeNumber)
    .option('--label <text>', 'a note for admins')
    .option(...APPLICATION_OPTION)
    .action((options: Options) =>
      runAsOperator((call) => create(call, options), options.application),
    );

  codes
    .command('revoke')
    .description('stop a code from letting anyone else in')
    .argument('<id>')
    .option(...APPLICATION_OPTION)
    .action(async (inviteCodeId: string, { application }: Options) => {
      await runAsOperator((call) => revokeInviteCode(call, { inviteCodeId }), application);
      console.error('The invite code is revoked.');
    });
}
