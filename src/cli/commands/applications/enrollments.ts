import { type Command, Option } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import { findUserByEmail } from '../../../core/users/find-user.ts';
import { parseEmail } from '../../../core/users/profile-input.ts';
import type { EnrollmentStatus } from '../../../db/entities/enrollment.ts';
import { User } from '../../../db/entities/user.ts';
import type { PageRequest } from '../../../db/queries/page.ts';
import {
  type DecisionName,
  decideEnrollment,
} from '../../../features/admin/applications/decide-enrollment.ts';
import { listEnrollments } from '../../../features/admin/applications/list-enrollments.ts';
import { OperatorError } from '../../../platform/errors/errors.ts';
import { type ListOptions, printList } from '../../output/print-list.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { APPLICATION_OPTION, JSON_OPTION } from '../options.ts';

interface Options extends ListOptions {
  application?: string;
  status?: EnrollmentStatus;
  message?: string;
}

const STATUSES: EnrollmentStatus[] = ['ACTIVE', 'PENDING', 'REJECTED', 'SUSPENDED'];

const DECISIONS: [DecisionName, string][] = [
  ['approve', 'let a user in'],
  ['reject', 'decline a pending request'],
  ['suspend', 'shut a user out of one application, and end their sessions in it'],
  ['reinstate', 'lift a suspension'],
];

function list(call: Call, options: Options): Promise<void> {
  async function readPage(request: PageRequest) {
    const { nodes, pageInfo } = await listEnrollments(call, { ...request, status: options.status });
    const users = await call.db.em.find(User, { id: { $in: nodes.map(({ userId }) => userId) } });
    const emails = new Map(users.map(({ id, email }) => [id, email]));

    return {
      pageInfo,
      nodes: nodes.map(({ userId, status, createdAt }) => ({
        userId,
        email: emails.get(userId) ?? null,
        status,
        createdAt,
      })),
    };
  }

  return printList(
    readPage,
    {
      EMAIL: ({ email }) => email,
      STATUS: ({ status }) => status,
      SINCE: ({ createdAt }) => createdAt.toISOString(),
    },
    options,
  );
}

async function decide(call: Call, name: DecisionName, email: string, message?: string) {
  const user = await findUserByEmail(call, parseEmail({ email }));
  if (!user) throw new OperatorError(`${email} has no account in this application's directory.`);

  const { status } = await decideEnrollment(call, name, { userId: user.id, message });
  console.error(`${user.email} is ${status.toLowerCase()} in ${call.application.name}.`);
}

export function addEnrollmentsCommand(program: Command): void {
  const enrollments = program
    .command('enrollments')
    .description('decide who may use an application');

  enrollments
    .command('list', { isDefault: true })
    .description('show the people of an application')
    .addOption(new Option('--status <status>', 'only those with this status').choices(STATUSES))
    .option(...APPLICATION_OPTION)
    .option(...JSON_OPTION)
    .action((options: Options) =>
      runAsOperator((call) => list(call, options), options.application),
    );

  for (const [name, description] of DECISIONS) {
    enrollments
      .command(name)
      .description(description)
      .argument('<email>')
      .option('--message <text>', 'a line for the mail that tells them')
      .option(...APPLICATION_OPTION)
      .action((email: string, { application, message }: Options) =>
        runAsOperator((call) => decide(call, name, email, message), application),
      );
  }
}
