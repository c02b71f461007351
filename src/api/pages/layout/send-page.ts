import { createHash } from 'node:crypto';
import type { FastifyReply } from 'fastify';
import { type Html, html } from '../../../platform/formats/html.ts';
import { commonTexts } from '../../../platform/languages/generated/shared-texts.ts';
import { directionOf } from '../../../platform/languages/language-tags.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { inEnglish } from '../../../platform/languages/translator.ts';
import type { Frame } from './frame.ts';
import { pageScript } from './page-script.ts';
import { pageStyle, paletteStyle } from './page-style.ts';

/** A phrase to translate, or a text that needs no translating. */
export type Words = Phrase | string;
export type Say = (words: Words) => string;

export interface Page {
  title: Words;
  /** Shown beneath the title. Those that are false are left out. */
  paragraphs: (Words | false)[];
  /** Something to take note of, shown above the body. */
  notice?: Words;
  body(say: Say): Html;
  /** What a developer needs to mend a fault, in small print beneath the body. */
  detail?: Words;
  /** The HTTP status. The default is 200. */
  status?: number;
  /** Shown above the title. */
  icon?: Html;
  wide?: boolean;
  /** True if the response to this page's form may redirect to an application. */
  redirects?: boolean;
}

const allow = (inline: Html) =>
  `'sha256-${createHash('sha256').update(inline.toString()).digest('base64')}'`;
const STYLE_SOURCE = allow(pageStyle);
const SCRIPT_SOURCE = allow(pageScript);

export function sendPage(reply: FastifyReply, frame: Frame, page: Page): FastifyReply {
  return reply
    .code(page.status ?? 200)
    .type('text/html; charset=utf-8')
    .headers({
      'content-security-policy': contentSecurityPolicy(frame, page),
      'x-frame-options': 'DENY',
      'cache-control': 'no-store',
      // The URL contains a token, so it must not leak in a Referer header. `no-referrer` would also
      // prevent that, but it turns the Origin header of the page's own form into "null".
      'referrer-policy': 'strict-origin',
      'x-content-type-options': 'nosniff',
      'x-robots-tag': 'noindex',
    })
    .send(layout(frame, page).toString());
}

function contentSecurityPolicy(frame: Frame, page: Page): string {
  const directives = [
    "default-src 'none'",
    `style-src ${STYLE_SOURCE} ${frame.palette ? allow(paletteStyle(frame.palette)) : ''}`.trim(),
    `script-src ${SCRIPT_SOURCE}`,
    `img-src data: ${originSource(frame.logoUrl)}`.trim(),
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];

  // Browsers apply `form-action` to every redirect after a form is submitted, including the
  // application's own. Those cannot be listed in advance, so a page that redirects omits it.
  if (!page.redirects) directives.push("form-action 'self'");

  return directives.join('; ');
}

// Returns a URL's origin if it is safe in a CSP. A host may contain ";" or ",", which would end
// the directive.
export function originSource(url: string | null): string {
  const origin = URL.parse(url ?? '')?.origin ?? '';
  return /^https?:\/\/[\w.:-]+$/.test(origin) ? origin : '';
}

function footer({ legalLinks }: Frame, say: Say): Html | false {
  const links = (['terms', 'privacy', 'help'] as const).flatMap((name) => {
    const url = legalLinks?.[name];
    return url ? html`<a href="${url}">${say(commonTexts[name]())}</a>` : [];
  });
  return links.length > 0 && html`<footer class="pn-legal">${links}</footer>`;
}

/** The markup is that of the components' `Panel`. */
function layout(frame: Frame, page: Page): Html {
  const { t = inEnglish, name, logoUrl, palette } = frame;
  const say: Say = (words) => (typeof words === 'string' ? words : t(words));
  const [lead, ...rest] = page.paragraphs.filter((words) => words !== false).map(say);

  return html`<!doctype html>
<html lang="${t.locale}" dir="${directionOf(t.locale)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${say(page.title)} · ${name}</title>
<link rel="icon" href="data:,">
<style>${pageStyle}</style>
${palette && html`<style>${paletteStyle(palette)}</style>`}
<script>${pageScript}</script>
</head>
<body class="postern">
<main class="pn-panel pn-stack${page.wide && ' pn-page-wide'}">
<header class="pn-brand">${logoUrl && html`<img src="${logoUrl}" alt="">`}${name}</header>
<div>
${page.icon}
<h1 class="pn-title">${say(page.title)}</h1>
<p class="pn-muted">${lead}</p>
</div>
${rest.map((text) => html`<p>${text}</p>`)}
${page.notice && html`<p class="pn-notice" data-tone="warning">${say(page.notice)}</p>`}
${page.body(say)}
${page.detail && html`<p class="pn-hint">${say(page.detail)}</p>`}
${footer(frame, say)}
</main>
</body>
</html>
`;
}
