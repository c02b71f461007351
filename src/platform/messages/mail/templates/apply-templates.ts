import { alreadyEscaped, html } from '../../../formats/html.ts';
import { htmlBody, htmlLayout } from '../render/built-in-html.ts';
import { textBody, textLayout } from '../render/built-in-text.ts';
import { schemesOf } from '../render/mail-colors.ts';
import { oneLine, type RenderedMail } from '../render/mail-content.ts';
import { findSyntaxProblem } from './check-syntax.ts';
import { fillHtml, fillText, type Variables } from './mustache.ts';
import { commonVariables, kindVariables, type Letter } from './template-variables.ts';

export const templateParts = ['subject', 'html', 'text'] as const;

type Part = (typeof templateParts)[number];

/** Where a part is missing, the built-in one is used. */
export type Template = Partial<Record<Part, string | null>>;

const MAX_RENDERED_CHARACTERS = 500_000;
const MAX_SUBJECT_CHARACTERS = 900;
const WHOLE_DOCUMENT = /<(!doctype|html)[\s>]/i;

/** A template that cannot make a usable mail. The message quotes no value, so it may be logged. */
export class TemplateError extends Error {
  readonly part: Part;

  constructor(part: Part, message: string) {
    super(message);
    this.part = part;
  }
}

function fill(part: Part, template: string, variables: Variables): string {
  const problem = findSyntaxProblem(template, Object.keys(variables));
  if (problem) throw new TemplateError(part, problem);

  const filled = (part === 'html' ? fillHtml : fillText)(template, variables);
  const max = part === 'subject' ? MAX_SUBJECT_CHARACTERS : MAX_RENDERED_CHARACTERS;
  if (filled.length > max) {
    throw new TemplateError(part, `Must come to at most ${max} characters once it is filled in.`);
  }
  if (filled.trim() === '')
    throw new TemplateError(part, 'Must not be empty once it is filled in.');
  return filled;
}

function fillLayout(part: Part, layout: string, variables: Variables): string {
  const filled = fill(part, layout, variables);
  if (filled.includes(String(variables.content))) return filled;

  throw new TemplateError(part, 'Must show {{content}}, which is the mail itself.');
}

function renderHtml(letter: Letter, own: Template, layout: Template): string {
  const schemes = schemesOf(letter.brand);
  const variables = commonVariables(letter, 'html');

  let body = htmlBody(letter.content, schemes.light);
  if (own.html) {
    body = alreadyEscaped(
      fill('html', own.html, { ...kindVariables(letter), ...variables, content: body }),
    );
    if (WHOLE_DOCUMENT.test(own.html)) return body.toString();
  }

  if (layout.html) return fillLayout('html', layout.html, { ...variables, content: body });

  // A mailbox shows the first paragraph beside the subject, and a template has replaced it.
  const content = own.html ? { ...letter.content, paragraphs: [] } : letter.content;
  return htmlLayout(letter.brand, content, schemes, body).toString();
}

function renderText(letter: Letter, own: Template, layout: Template): string {
  const variables = commonVariables(letter, 'text');

  let body = textBody(letter.content);
  if (own.text)
    body = fill('text', own.text, { ...kindVariables(letter), ...variables, content: body }).trim();

  return layout.text
    ? fillLayout('text', layout.text, { ...variables, content: body })
    : textLayout(letter.brand.name, letter.content, body);
}

function requireSecret({ needs, content }: Letter, mail: RenderedMail): void {
  const secret = needs === 'link' ? content.action?.url : content.code;
  if (!needs || !secret) return;

  const message = `Must show {{${needs}}}, without which this mail is of no use.`;
  if (!mail.html.includes(html`${secret}`.toString())) throw new TemplateError('html', message);
  if (!mail.text.includes(secret)) throw new TemplateError('text', message);
}

/** Renders a mail with the template of its kind, inside the layout. Throws a `TemplateError`. */
export function applyTemplates(letter: Letter, own: Template, layout: Template): RenderedMail {
  const variables = { ...kindVariables(letter), ...commonVariables(letter, 'text') };
  const subject = oneLine(
    own.subject ? fill('subject', own.subject, variables) : letter.content.subject,
  );
  const titled = { ...letter, content: { ...letter.content, subject } };

  const mail = {
    subject,
    html: renderHtml(titled, own, layout),
    text: renderText(titled, own, layout),
  };
  requireSecret(letter, mail);
  return mail;
}
