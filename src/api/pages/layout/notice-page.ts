import { type Html, html } from '../../../platform/formats/html.ts';
import type { Page } from './send-page.ts';

export interface Notice {
  title: string;
  paragraphs: string[];
  /**
   * A link to the next page. The URL is not validated here, so it must come from a trusted source.
   */
  action?: { label: string; url: string };
}

export function successPage(notice: Notice): Page {
  return { ...noticePage(notice), icon: icon('success', 'M5 12.5l4.5 4.5L19 7.5') };
}

export function failurePage(status: number, notice: Notice): Page {
  return { ...noticePage(notice), status, icon: icon('failure', 'M12 5v9m0 5v.01') };
}

function noticePage({ title, paragraphs, action }: Notice): Page {
  const body = html`${paragraphs.map((text) => html`<p>${text}</p>`)}
${action && html`<a class="button" href="${action.url}">${action.label}</a>`}`;

  return { title, body };
}

function icon(tone: 'success' | 'failure', path: string): Html {
  return html`<svg class="icon ${tone}" viewBox="0 0 24 24" aria-hidden="true"><path d="${path}" fill="none" stroke="currentColor" stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round"/></svg>`;
}
