import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { unlessDoneBefore } from '../../../core/events/done-before.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { EVERY_LANGUAGE } from '../../../core/messages/find-templates.ts';
import { MailTemplate } from '../../../db/entities/mail-template.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { findPage, type Page, type PageRequest } from '../../../db/queries/page.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { badInput, conflict, notFound } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { callInApplication } from '../applications/call-in-application.ts';
import { changeSetUp } from '../applications/change-set-up.ts';
import { checkLanguage, checkTemplate } from './check-template.ts';
import { parts, templateKey } from './template-input.ts';

const MAX_TEMPLATES = 500;

const setInput = templateKey.extend({ ...parts, expectedVersion: z.int().nullish() });

function keyOf(call: Call, { applicationId, kind, locale }: z.output<typeof templateKey>) {
  return {
    applicationId: applicationId ?? call.application.id,
    kind,
    locale: locale ?? EVERY_LANGUAGE,
  };
}

/** A part that is left out stays as it is, and null restores the built-in one. */
export function setMailTemplate(call: Call, input: unknown): Promise<MailTemplate> {
  const given = parseInput(setInput, input);
  const key = keyOf(call, given);
  const { applicationId } = key;

  return changeSetUp(call, async (tx) => {
    const inApplication = await callInApplication(tx, applicationId);
    const before = await tx.db.em.findOne(MailTemplate, key);
    checkVersion(before ?? { version: 0 }, given.expectedVersion);

    const { subject = before?.subject, html = before?.html, text = before?.text } = given;
    if (!subject && !html && !text) {
      throw badInput('html', 'A template needs a subject, HTML or text. To have none, delete it.');
    }
    checkLanguage(inApplication, given.locale);
    checkTemplate(inApplication, given.kind, { subject, html, text });
    if (!before && (await tx.db.em.count(MailTemplate, { applicationId })) >= MAX_TEMPLATES) {
      throw conflict('LIMIT_REACHED', `An application may have ${MAX_TEMPLATES} mail templates.`);
    }

    const template = {
      ...key,
      id: before?.id ?? newId(),
      subject: subject ?? null,
      html: html ?? null,
      text: text ?? null,
      version: (before?.version ?? 0) + 1,
      updatedAt: tx.clock.now(),
    };
    if (before) await tx.db.em.nativeUpdate(MailTemplate, before.id, template);
    else await tx.db.em.insert(MailTemplate, template);

    await recordEvent(tx, { type: 'mail_template.saved', data: key });
    return template;
  });
}

export function deleteMailTemplate(call: Call, input: unknown): Promise<void> {
  const key = keyOf(call, parseInput(templateKey, input));
  const event = { type: 'mail_template.deleted', data: key } as const;
  const ifRepeated = unlessDoneBefore(call, {
    ...event,
    directoryId: call.application.directoryId,
  });

  return changeSetUp(call, async (tx) => {
    if ((await tx.db.em.nativeDelete(MailTemplate, key)) === 0) throw notFound('mail template');
    await recordEvent(tx, event);
  }).catch(ifRepeated);
}

export async function readMailTemplate(call: Call, input: unknown): Promise<MailTemplate> {
  const key = keyOf(call, parseInput(templateKey, input));
  const template = await call.db.em.findOne(MailTemplate, key);
  if (!template) throw notFound('mail template');
  return template;
}

export async function listMailTemplates(
  call: Call,
  request: PageRequest & { applicationId?: string | null },
): Promise<Page<MailTemplate>> {
  const { application } = await callInApplication(call, request.applicationId);

  return findPage(request, (after, options) =>
    call.db.em.find(MailTemplate, { applicationId: application.id, ...after }, options),
  );
}
