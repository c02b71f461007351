import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Application } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { readOwnTexts } from '../../../core/languages/own-texts.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { ApplicationTexts } from '../../../db/entities/application-texts.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import type { Catalog } from '../../../platform/languages/built-in-texts.ts';
import { splitPlural } from '../../../platform/languages/phrase.ts';
import { changeSetUp } from '../applications/change-set-up.ts';
import { checkDefaultLanguage } from '../applications/check-application.ts';
import { readApplication } from '../applications/read-applications.ts';
import { checkChanges, checkWhole } from './check-texts.ts';
import { readTexts, type TextsInLanguage, textsKey } from './read-texts.ts';
import { shownTexts } from './shown-texts.ts';
import { textLimits } from './text-limits.ts';

const setInput = textsKey.extend({
  texts: z.record(z.string(), z.unknown(), 'Must be a JSON object from id to text.'),
  replace: z.boolean().nullish(),
  expectedVersion: z.int().nullish(),
});

function withoutLanguage(application: Application, language: string): Application {
  const { [language]: _, ...textVersions } = application.textVersions ?? {};
  return { ...application, textVersions };
}

/**
 * Leaves out what would be shown anyway. An operator can then import a whole export, and the texts
 * that they did not touch still follow later releases. The forms of a plural stay together.
 */
function withoutUnchanged(texts: Catalog, shownAnyway: Catalog): Catalog {
  const byId = Map.groupBy(texts, ([key]) => splitPlural(key).id);
  const changed = [...byId.values()].filter((forms) =>
    forms.some(([key, text]) => text !== shownAnyway.get(key)),
  );
  return new Map(changed.flat());
}

async function store(tx: Call, others: Application, language: string, texts: Catalog) {
  const { id: applicationId } = others;
  const version = others.version + 1;
  const textVersions = { ...others.textVersions, ...(texts.size > 0 && { [language]: version }) };

  const { max } = textLimits.languages;
  if (Object.keys(textVersions).length > max) {
    throw conflict('LIMIT_REACHED', `An application can have texts in at most ${max} languages.`);
  }
  checkDefaultLanguage({ ...others, textVersions });

  const { em } = tx.db;
  await em.nativeDelete(ApplicationTexts, { applicationId, language });
  if (texts.size > 0) {
    await em.insert(ApplicationTexts, {
      applicationId,
      language,
      texts: Object.fromEntries(texts),
    });
  }
  await em.nativeUpdate(ApplicationRow, applicationId, { textVersions, version });

  const data = { applicationId, fields: ['texts'], language };
  await recordEvent(tx, { type: 'application.updated', data });
}

async function change(tx: Call, input: z.output<typeof setInput>): Promise<void> {
  const { language } = input;
  const application = await readApplication(tx, input.applicationId ?? tx.application.id);
  checkVersion(application, input.expectedVersion);

  const stored = await readOwnTexts(tx, application.id, language);
  const wanted = new Map(input.replace ? [] : stored);
  for (const [key, text] of checkChanges(language, input.texts, stored)) {
    if (text === null) wanted.delete(key);
    else wanted.set(key, text);
  }

  const others = withoutLanguage(application, language);
  const anyway = await shownTexts(tx, others, language);
  const texts = withoutUnchanged(wanted, anyway.texts);
  checkWhole(texts, anyway.missing);

  if (!isDeepStrictEqual(texts, stored)) await store(tx, others, language, texts);
}

/** Changes an application's texts in one language. It is offered for as long as it has any. */
export async function setTexts(call: Call, input: unknown): Promise<TextsInLanguage> {
  const parsed = parseInput(setInput, input);

  await changeSetUp(call, (tx) => change(tx, parsed));
  return readTexts(call, parsed);
}
