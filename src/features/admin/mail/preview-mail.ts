import type { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { chooseLocale } from '../../../core/languages/choose-locale.ts';
import { translatorIn } from '../../../core/languages/translator-for.ts';
import { findTemplates, LAYOUT, mergeTemplates } from '../../../core/messages/find-templates.ts';
import { senderFields } from '../../../core/messages/queue-mail.ts';
import { sampleLetter } from '../../../core/messages/write-letter.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import type { RenderedMail } from '../../../platform/messages/mail/render/mail-content.ts';
import { senderOf } from '../../../platform/messages/mail/sender.ts';
import { applyTemplates } from '../../../platform/messages/mail/templates/apply-templates.ts';
import { callInApplication } from '../applications/call-in-application.ts';
import { blamingTemplate, checkLanguage, checkTemplate } from './check-template.ts';
import { parts, templateKey } from './template-input.ts';

export const previewInput = templateKey.extend(parts);

interface MailPreview extends RenderedMail {
  locale: string;
  senderName: string;
  senderAddress: string;
  replyTo: string | null;
}

/** Renders a mail with made-up facts. Parts that are given stand in for the saved ones. */
export async function renderSample(
  call: Call,
  { kind, locale, subject, html, text }: z.output<typeof previewInput>,
): Promise<RenderedMail & { locale: string }> {
  const { application } = call;
  const draft = { subject, html, text };
  checkLanguage(call, locale);
  checkTemplate(call, kind, draft);

  const t = await translatorIn(call, chooseLocale({ application }, locale));
  const letter = sampleLetter(application, t, kind === LAYOUT ? 'verifyEmail' : kind);
  const { own, layout } = await findTemplates(call, kind, t.locale);

  const mail = blamingTemplate(() =>
    kind === LAYOUT
      ? applyTemplates(letter, {}, mergeTemplates([draft, layout]))
      : applyTemplates(letter, mergeTemplates([draft, own]), layout),
  );
  return { ...mail, locale: t.locale };
}

export async function previewMail(outer: Call, input: unknown): Promise<MailPreview> {
  const request = parseInput(previewInput, input);
  const call = await callInApplication(outer, request.applicationId);

  const fields = senderFields(call.application);
  const { name, address } = senderOf(call.config.mailFrom, fields);
  return {
    ...(await renderSample(call, request)),
    senderName: name,
    senderAddress: address,
    replyTo: fields.replyTo ?? null,
  };
}
