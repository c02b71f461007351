import type { FastifyReply } from 'fastify';
import type { Call } from '../../../core/call/call.ts';
import { html } from '../../../platform/formats/html.ts';
import { directionOf } from '../../../platform/languages/language-tags.ts';
import type { Translator } from '../../../platform/languages/translator.ts';
import { originSource } from '../layout/send-page.ts';
import { ASSETS_PATH } from './assets.ts';
import { loadBundle } from './bundle.ts';
import type { PageSettings } from './page-settings.ts';
import { texts } from './texts.ts';

export type PageName = 'login' | 'account';

function contentSecurityPolicy({ application: { policy }, config }: Call): string {
  const turnstile = policy.botCheck === 'TURNSTILE' && 'https://challenges.cloudflare.com';

  const directives = [
    "default-src 'none'",
    `script-src 'self' ${turnstile || ''}`,
    `frame-src ${turnstile || "'none'"}`,
    "style-src 'self'",
    "connect-src 'self'",
    // Pictures are at the public URL, QR codes are data, and a picture that was just chosen is a blob.
    `img-src 'self' data: blob: ${originSource(config.publicUrl)} ${originSource(policy.logoUrl)}`,
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  return directives.map((directive) => directive.trim()).join('; ');
}

export async function sendHostedPage(
  reply: FastifyReply,
  call: Call,
  t: Translator,
  name: PageName,
  settings: PageSettings,
): Promise<FastifyReply> {
  const { script, style } = (await loadBundle()).pages[name];
  const assets = settings.basePath + ASSETS_PATH;
  const title = t(name === 'login' ? texts.loginTitle() : texts.accountTitle());

  const page = html`<!doctype html>
<html lang="${t.locale}" dir="${directionOf(t.locale)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} · ${call.application.name}</title>
<link rel="icon" href="${call.application.policy.logoUrl ?? 'data:,'}">
<link rel="stylesheet" href="${assets}/${style}">
<script type="module" src="${assets}/${script}"></script>
</head>
<body class="postern">
<div id="page" data-settings="${JSON.stringify(settings)}"></div>
<noscript><main class="pn-login"><div class="pn-panel pn-stack"><h1 class="pn-title">${title}</h1><p>${t(texts.needsScript())}</p></div></main></noscript>
</body>
</html>
`;

  return reply
    .type('text/html; charset=utf-8')
    .headers({
      'content-security-policy': contentSecurityPolicy(call),
      'x-frame-options': 'DENY',
      'cache-control': 'no-store',
      // The URL may hold a one-time code.
      'referrer-policy': 'strict-origin',
      'x-robots-tag': 'noindex',
    })
    .send(page.toString());
}
