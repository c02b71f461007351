import { type Html, html } from '../../../platform/formats/html.ts';
import type { ReceivedMessage } from '../../../platform/messages/inbox.ts';
import type { Page } from '../layout/send-page.ts';

/** Matches a mail's link, which is on a line of its own. User-supplied text never is. */
const LINK_LINE = /^https?:\/\/\S+$/m;

export function linkOf(message: ReceivedMessage): string | null {
  return LINK_LINE.exec(message.text)?.[0] ?? null;
}

export function inboxPage(messages: ReceivedMessage[], inboxPath: string): Page {
  const paragraphs = [
    'In development, messages land here instead of being sent. Reload for new ones.',
  ];
  const body = () => html`${messages.map((message) => renderMessage(message, inboxPath))}
${messages.length === 0 && html`<p class="pn-muted">Nothing yet. Sign up, and the mail appears here.</p>`}`;

  return { title: 'Inbox', paragraphs, body, wide: true };
}

function renderMessage(message: ReceivedMessage, inboxPath: string): Html {
  const link = linkOf(message);
  const time = message.receivedAt.toISOString();

  return html`<article class="pn-message pn-stack pn-tight">
<h2 class="pn-subtitle">${message.subject ?? 'Text message'}</h2>
<p class="pn-muted">To ${message.to} · <time datetime="${time}">${time.slice(0, 10)} ${time.slice(11, 19)} UTC</time></p>
<pre>${message.text.trim()}</pre>
<p class="pn-inline">
${link && html`<a href="${link}">Open the link</a>`}
${message.html && html`<a href="${inboxPath}/${message.id}">View as HTML</a>`}
</p>
</article>`;
}
