import { type Html, html } from '../../../platform/formats/html.ts';
import type { Page, Say, Words } from './send-page.ts';

/** A link to the next page. The URL is not validated here, so it must come from a trusted source. */
export interface Action {
  label: Words;
  url: string;
}

export interface Notice extends Pick<Page, 'title' | 'paragraphs' | 'detail'> {
  action?: Action;
  /** A lesser way on, beneath the action. */
  otherAction?: Action;
}

const icon = (tone: 'good' | 'danger', path: string): Html =>
  html`<span class="pn-panel-icon" data-tone="${tone}"><svg viewBox="0 0 24 24" aria-hidden="true"><path d="${path}" fill="none" stroke="currentColor" stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round"/></svg></span>`;

export const failureIcon = icon('danger', 'M12 5v9m0 5v.01');

export function successPage(notice: Notice): Page {
  return { ...noticePage(notice), icon: icon('good', 'M5 12.5l4.5 4.5L19 7.5') };
}

export function failurePage(status: number, notice: Notice): Page {
  return { ...noticePage(notice), status, icon: failureIcon };
}

export function lesserLink({ label, url }: Action, say: Say): Html {
  return html`<a class="pn-link" href="${url}">${say(label)}</a>`;
}

function noticePage({ title, paragraphs, detail, action, otherAction }: Notice): Page {
  const body = (say: Say) =>
    html`${action && html`<a class="pn-button pn-primary" href="${action.url}">${say(action.label)}</a>`}
${otherAction && lesserLink(otherAction, say)}`;

  return { title, paragraphs, detail, body };
}
