import { type Command, Option } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import { describeMailKinds } from '../../../features/admin/mail/describe-kinds.ts';
import { previewMail } from '../../../features/admin/mail/preview-mail.ts';
import { sendTestMail } from '../../../features/admin/mail/send-test-mail.ts';
import {
  deleteMailTemplate,
  listMailTemplates,
  readMailTemplate,
  setMailTemplate,
} from '../../../features/admin/mail/templates.ts';
import { readSmallFile } from '../../../features/transfer/files/read-small-file.ts';
import { OperatorError } from '../../../platform/errors/errors.ts';
import { templateParts } from '../../../platform/messages/mail/templates/apply-templates.ts';
import { type ListOptions, printJson, printList } from '../../output/print-list.ts';
import { printTable } from '../../output/print-table.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { APPLICATION_OPTION, JSON_OPTION } from '../options.ts';

interface Options extends ListOptions {
  application?: string;
  locale?: string;
  /** `--no-subject` and its like give false. */
  subject?: string | false;
  html?: string | false;
  text?: string | false;
  format?: 'text' | 'html' | 'json';
  to?: string;
}

const MAX_FILE_KIBIBYTES = 1024;

async function readPart(path?: string | false): Promise<string | null | undefined> {
  if (path === false) return null;
  return path && (await readSmallFile(path, MAX_FILE_KIBIBYTES)).replace(/\r\n?/g, '\n');
}

async function inputOf(kind: string, { locale, subject, html, text, to }: Options) {
  return {
    kind,
    locale,
    to,
    subject: subject === false ? null : subject,
    html: await readPart(html),
    text: await readPart(text),
  };
}

function printKinds({ json }: Options): void {
  const kinds = describeMailKinds();
  const rows = kinds.map((kind) => [kind.name, kind.requires ?? '', kind.variables.join(', ')]);

  if (json) printJson(kinds);
  else printTable([['KIND', 'REQUIRES', 'OWN VARIABLES'], ...rows]);
}

function list(call: Call, options: Options): Promise<void> {
  return printList(
    (page) => listMailTemplates(call, page),
    {
      KIND: ({ kind }) => kind,
      LOCALE: ({ locale }) => locale,
      PARTS: (template) => templateParts.filter((part) => template[part]).join(', '),
      UPDATED: ({ updatedAt }) => updatedAt.toISOString(),
    },
    options,
  );
}

async function preview(call: Call, input: object, { format }: Options): Promise<void> {
  const mail = await previewMail(call, input);
  if (format === 'json') return printJson(mail);
  if (format === 'html') return console.log(mail.html);

  console.log(`From: ${mail.senderName} <${mail.senderAddress}>`);
  if (mail.replyTo) console.log(`Reply-To: ${mail.replyTo}`);
  console.log(`Subject: ${mail.subject}\n\n${mail.text}`);
}

async function test(call: Call, input: object): Promise<void> {
  const { accepted, reply } = await sendTestMail(call, input);
  if (!accepted) throw new OperatorError(`No mail was sent. ${reply}`);
  console.error(reply);
}

function withParts(command: Command): Command {
  return command
    .option('--subject <template>', 'the subject')
    .option('--html <file>', 'a file with the HTML version')
    .option('--text <file>', 'a file with the plain-text version');
}

export function addMailCommand(program: Command): void {
  const mail = program.command('mail').description('change, preview and test the mails');

  /** Adds a subcommand that acts on one kind of mail. */
  const forKind = (
    name: string,
    run: (call: Call, input: object, options: Options) => Promise<void>,
  ) =>
    mail
      .command(name)
      .argument('<kind>', 'a kind of mail, or "layout"')
      .option('--locale <tag>', 'a language, such as de')
      .option(...APPLICATION_OPTION)
      .action(async (kind: string, options: Options) => {
        const input = await inputOf(kind, options);
        return runAsOperator((call) => run(call, input, options), options.application);
      });

  mail
    .command('kinds')
    .description('show every kind of mail')
    .option(...JSON_OPTION)
    .action(printKinds);

  mail
    .command('list')
    .description('show the templates of an application')
    .option(...APPLICATION_OPTION)
    .option(...JSON_OPTION)
    .action((options: Options) =>
      runAsOperator((call) => list(call, options), options.application),
    );

  forKind('show', async (call, input) =>
    printJson(await readMailTemplate(call, input)),
  ).description('print a template as JSON');

  withParts(
    forKind('set', async (call, input) => {
      await setMailTemplate(call, input);
      console.error('The template is saved.');
    }),
  )
    .description('check and save a template, for all languages unless one is named')
    .option('--no-subject', 'use the built-in subject again')
    .option('--no-html', 'use the built-in HTML again')
    .option('--no-text', 'use the built-in text again');

  forKind('delete', async (call, input) => {
    await deleteMailTemplate(call, input);
    console.error('The template is deleted.');
  }).description('delete a template');

  withParts(forKind('preview', preview))
    .description('print a mail with made-up facts, as it is saved or with the parts given')
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'html', 'json']));

  withParts(forKind('test', test))
    .description('send that preview, and print what the mail server said')
    .requiredOption('--to <address>', 'where to send it');
}
