import { createHash } from 'node:crypto';
import type { FastifyReply } from 'fastify';
import { type Html, html } from '../../../platform/formats/html.ts';
import type { Brand } from '../../../platform/messages/mail/render-mail.ts';
import { pageScript } from './page-script.ts';
import { pageStyle } from './page-style.ts';

export interface Page {
  title: string;
  body: Html;
  /** 200 unless given. */
  status?: number;
  /** Shown above the title. */
  icon?: Html;
  wide?: boolean;
  /** The answer to this page's form may redirect to an application. */
  redirects?: boolean;
}

const hashOf = (inline: Html) => createHash('sha256').update(inline.toString()).digest('base64');
const STYLE_HASH = hashOf(pageStyle);
const SCRIPT_HASH = hashOf(pageScript);

export function sendPage(reply: FastifyReply, brand: Brand, page: Page): FastifyReply {
  return reply
    .code(page.status ?? 200)
    .type('text/html; charset=utf-8')
    .headers({
      'content-security-policy': contentSecurityPolicy(brand, page),
      'cache-control': 'no-store',
      // The URL holds a token, so no request may repeat it. `no-referrer` would do that too, but
      // it also turns the Origin header of the page's own form into "null".
      'referrer-policy': 'strict-origin',
      'x-content-type-options': 'nosniff',
      'x-robots-tag': 'noindex',
    })
    .send(layout(brand, page).toString());
}

function contentSecurityPolicy(brand: Brand, page: Page): string {
  const directives = [
    "default-src 'none'",
    `style-src 'sha256-${STYLE_HASH}'`,
    `script-src 'sha256-${SCRIPT_HASH}'`,
    `img-src data: ${logoOrigin(brand)}`.trim(),
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];

  // Browsers hold every redirect after a form to `form-action`, the application's own onward
  // redirects included. Nobody can list those, so such a page goes without the directive.
  if (!page.redirects) directives.push("form-action 'self'");

  return directives.join('; ');
}

// A URL's host may hold ";" and ",", which would end the directive.
function logoOrigin({ logoUrl }: Brand): string {
  const origin = URL.parse(logoUrl ?? '')?.origin ?? '';
  return /^https?:\/\/[\w.:-]+$/.test(origin) ? origin : '';
}

function layout(brand: Brand, page: Page): Html {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title} · ${brand.name}</title>
<link rel="icon" href="data:,">
<style>${pageStyle}</style>
<script>${pageScript}</script>
</head>
<body${page.wide && html` class="wide"`}>
<header>${brand.logoUrl && html`<img src="${brand.logoUrl}" alt="">`}${brand.name}</header>
<main>
${page.icon}
<h1>${page.title}</h1>
${page.body}
</main>
</body>
</html>
`;
}
