import { type Command, Option } from 'commander';
import type { Call } from '../../../core/call/call.ts';
import { languagesOf } from '../../../core/languages/choose-locale.ts';
import { readTexts, type TextsInLanguage } from '../../../features/admin/texts/read-texts.ts';
import { setTexts } from '../../../features/admin/texts/set-texts.ts';
import { readJsonFile } from '../../../features/transfer/files/read-small-file.ts';
import { someOf } from '../../../platform/formats/some-of.ts';
import { type ListOptions, printJson } from '../../output/print-list.ts';
import { printTable } from '../../output/print-table.ts';
import { runAsOperator } from '../../run-as-operator.ts';
import { APPLICATION_OPTION, JSON_OPTION } from '../options.ts';

interface Options extends ListOptions {
  application?: string;
  own?: boolean;
  missing?: boolean;
  replace?: boolean;
}

const LANGUAGE = ['<language>', 'a language tag, such as en, de or pt-BR'] as const;
const MAX_FILE_KIBIBYTES = 1024;

function summarize({ language, own, missing, unused }: TextsInLanguage) {
  return { language, own: Object.keys(own).length, missing: missing.length, unused: unused.length };
}

async function list(call: Call, { json }: Options): Promise<void> {
  const rows = [];
  for (const language of languagesOf(call.application)) {
    rows.push(summarize(await readTexts(call, { language })));
  }
  if (json) return printJson(rows);

  const cells = rows.map((row) => Object.values(row).map(String));
  printTable([['LANGUAGE', 'OWN', 'MISSING', 'UNUSED'], ...cells]);
}

async function exportTexts(call: Call, language: string, options: Options): Promise<void> {
  const { own, all, missing } = await readTexts(call, { language });

  if (options.missing) printJson(Object.fromEntries(missing.map((key) => [key, all[key]])));
  else printJson(options.own ? own : all);
}

async function change(call: Call, input: object): Promise<void> {
  const texts = await setTexts(call, input);
  const { language, own, missing, unused } = summarize(texts);

  console.error(`Texts of your own in ${language}: ${own}.`);
  if (own > 0 && missing > 0) console.error(`Texts that are shown in English: ${missing}.`);
  if (unused > 0) console.error(`This release does not use: ${someOf(texts.unused)}.`);
}

export function addTextsCommand(program: Command): void {
  const texts = program
    .command('texts')
    .description("replace an application's texts, and add languages");
  const command = (name: string, isDefault = false) =>
    texts.command(name, { isDefault }).option(...APPLICATION_OPTION);

  command('list', true)
    .description('show each language, and how many texts are your own, missing and unused')
    .option(...JSON_OPTION)
    .action((options: Options) =>
      runAsOperator((call) => list(call, options), options.application),
    );

  command('export')
    .description('print every text as JSON, in English where the language has none')
    .argument(...LANGUAGE)
    .option('--own', 'only the texts that you have set')
    .addOption(new Option('--missing', 'only the texts that the language lacks').conflicts('own'))
    .action((language: string, options: Options) =>
      runAsOperator((call) => exportTexts(call, language, options), options.application),
    );

  command('import')
    .description('set texts, and offer the language if it is new')
    .argument(...LANGUAGE)
    .argument('<file>', "a JSON object from id to text, where null brings back Postern's")
    .option('--replace', 'also remove your texts that are not in the file')
    .action(async (language: string, file: string, { replace, application }: Options) => {
      const input = { language, texts: await readJsonFile(file, MAX_FILE_KIBIBYTES), replace };
      await runAsOperator((call) => change(call, input), application);
    });

  command('remove')
    .description('remove all your texts in a language, and so a language that you added')
    .argument(...LANGUAGE)
    .action((language: string, { application }: Options) =>
      runAsOperator((call) => change(call, { language, texts: {}, replace: true }), application),
    );
}
