import { createHash } from 'node:crypto';
import type { FastifyReply } from 'fastify';
import { type Html, html } from '../../../platform/formats/html.ts';
import type { Brand } from '../../../platform/messages/mail/render-mail.ts';
import { pageScript } from './page-script.ts';
import { pageStyle } from './page-style.ts';

export interface Page {
  title: string;
  body: Html;
  /** The HTTP status. The default is 200. */
  status?: number;
  /** Shown above the title. */
  icon?: Html;
  wide?: boolean;
  /** True if the response to this page's form may redirect to an application. */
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
      // The URL contains a token, so it must not leak in a Referer header. `no-referrer` would also
      // prevent that, but it turns the Origin header of the page's own form into "null".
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

  // Browsers apply `form-action` to every redirect after a form is submitted, including the
  // application's own. Those cannot be listed in advance, so a page that redirects omits it.
  if (!page.redirects) directives.push("form-action 'self'");

  return directives.join('; ');
}

// Returns the logo's origin if it is safe in a CSP. A host may contain ";" or ",", which would end
// the directive.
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
