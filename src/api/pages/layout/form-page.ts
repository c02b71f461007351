import { type Html, html } from '../../../platform/formats/html.ts';
import { commonTexts } from '../../../platform/languages/generated/shared-texts.ts';
import { type Action, lesserLink } from './notice-page.ts';
import type { Page, Say, Words } from './send-page.ts';

/** A field's kind picks its keyboard, and tells a password manager what to offer or to save. */
const FIELD_KINDS = {
  email: html`type="email" autocomplete="username" autocapitalize="none" spellcheck="false"`,
  name: html`type="text" autocomplete="name"`,
  'user-code': html`type="text" class="pn-code-input" autocomplete="off" autocapitalize="characters" autocorrect="off" spellcheck="false" maxlength="64"`,
  'new-password': html`type="password" autocomplete="new-password"`,
};

export interface Field {
  name: string;
  label: Words;
  kind: keyof typeof FIELD_KINDS;
  /** Ignored for a password, which is never written back into a page. */
  value?: string;
  hint?: Words;
  /** Shown in place of the hint. */
  problem?: string;
  optional?: boolean;
  readOnly?: boolean;
}

export interface Form extends Pick<Page, 'title' | 'paragraphs' | 'redirects'> {
  fields?: Field[];
  hidden?: Record<string, string>;
  submit: Words;
  /** Another way on, beneath the button. */
  otherAction?: Action;
  footnote?: Words;
  /** Posts the form there as soon as the page opens. The URL must come from a trusted source. */
  autoSubmitTo?: URL;
  /** Posts the form there when its button is pressed. */
  postTo?: URL;
}

/** Builds a page with a form. By default it posts to its own URL, so any path prefix works. */
export function formPage(form: Form): Page {
  const { title, paragraphs, redirects, fields = [], hidden = {}, autoSubmitTo } = form;
  const target = autoSubmitTo ?? form.postTo;
  const faulty = fields.find((field) => field.problem);
  const focused = faulty ?? fields.find((field) => !field.readOnly);

  const body = (say: Say) =>
    html`<form class="pn-stack" method="post"${target && html` action="${target.href}"`}${autoSubmitTo && html` data-auto-submit`}>
${Object.entries(hidden).map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`)}
${fields.map((field) => renderField(field, field === focused, say))}
<button class="pn-button pn-primary" type="submit">${say(form.submit)}</button>
</form>
${form.otherAction && lesserLink(form.otherAction, say)}
${form.footnote && html`<p class="pn-panel-footer">${say(form.footnote)}</p>`}`;

  return { title, paragraphs, body, status: faulty ? 400 : 200, redirects };
}

function renderField(field: Field, focused: boolean, say: Say): Html {
  const { name, hint, problem } = field;
  const value = field.kind.endsWith('password') ? undefined : field.value;

  const attributes = [
    value && html` value="${value}"`,
    field.readOnly ? html` readonly` : !field.optional && html` required`,
    focused && html` autofocus`,
    problem && html` aria-invalid="true"`,
    (problem || hint) && html` aria-describedby="${name}-note"`,
  ];

  return html`<div class="pn-field">
<label for="${name}">${say(field.label)}${field.optional && html` <span class="pn-muted">${say(commonTexts.optional())}</span>`}</label>
<div class="pn-box"><input id="${name}" name="${name}" ${FIELD_KINDS[field.kind]}${attributes}></div>
${problem && html`<p class="pn-field-problem" id="${name}-note" role="alert">${problem}</p>`}
${!problem && hint && html`<p class="pn-hint" id="${name}-note">${say(hint)}</p>`}
</div>`;
}
