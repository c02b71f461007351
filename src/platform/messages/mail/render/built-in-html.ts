import { type Html, html } from '../../../formats/html.ts';
import { directionOf } from '../../../languages/language-tags.ts';
import type { Scheme } from './mail-colors.ts';
import { type MailContent, oneLine } from './mail-content.ts';

// Mail clients drop style sheets and modern layout, so tables and inline styles carry the design.
// The style sheet only adds dark colours, for the clients that keep it.
const FONT = 'font-family:-apple-system,Segoe UI,Roboto,Helvetica,Arial,sans-serif';
const WRAP = 'overflow-wrap:anywhere;word-break:break-word';
const SMALL = `${FONT};${WRAP};font-size:13px;line-height:20px`;

/** The heading, the paragraphs, the code and the button. */
export function htmlBody(content: MailContent, colors: Scheme): Html {
  const { subject, paragraphs, action, code } = content;
  const paragraph = (text: string) =>
    html`<p class="text" style="${FONT};${WRAP};margin:0 0 16px;font-size:16px;line-height:24px;color:${colors.text}">${oneLine(text)}</p>\n`;

  return html`<h1 class="text" style="${FONT};${WRAP};margin:0 0 16px;font-size:22px;line-height:28px;color:${colors.text}">${subject}</h1>
${paragraphs.map(paragraph)}
${code && renderCode(code, colors)}
${action && renderAction(action, colors)}`;
}

function renderCode(code: string, { well, text }: Scheme): Html {
  const size = code.length > 8 ? 'font-size:17px' : 'font-size:28px;letter-spacing:4px';
  return html`<p class="text code" dir="ltr" style="margin:8px 0 20px;padding:16px 8px;background:${well};border-radius:8px;font-family:Menlo,Consolas,monospace;${size};line-height:36px;font-weight:700;text-align:center;color:${text}">${code}</p>`;
}

function renderAction(action: NonNullable<MailContent['action']>, colors: Scheme): Html {
  const { label, url, hint } = action;

  return html`<table role="presentation" cellpadding="0" cellspacing="0" style="margin:24px 0">
<tr><td class="button" bgcolor="${colors.button}" style="border-radius:8px;mso-padding-alt:12px 22px">
<a class="on-button" href="${url}" style="${FONT};display:inline-block;padding:12px 22px;font-size:16px;line-height:22px;font-weight:600;color:${colors.onButton};text-decoration:none">${label}</a>
</td></tr>
</table>
<p class="muted" style="${SMALL};margin:0 0 16px;color:${colors.muted}">${hint && html`${hint}<br>`}
<a class="muted" dir="ltr" href="${url}" style="color:${colors.muted};word-break:break-all">${url}</a></p>`;
}

function renderFooter({ footnote, footer = [] }: MailContent, { mutedOnPage }: Scheme): Html {
  const row = (content: Html) =>
    html`<tr><td class="muted-on-page" style="${SMALL};padding:16px 4px 0;color:${mutedOnPage}">${content}</td></tr>`;
  const links = footer.map(
    ({ label, url }, index) =>
      html`${index > 0 && ' · '}<a class="muted-on-page" href="${url}" style="color:${mutedOnPage}">${label}</a>`,
  );

  return html`${footnote && row(html`${oneLine(footnote)}`)}${links.length > 0 && row(html`${links}`)}`;
}

/** The document around a body: the application's name and logo, the card and the footer. */
export function htmlLayout(
  brand: { name: string; logoUrl: string | null },
  content: MailContent,
  { light, dark }: { light: Scheme; dark: Scheme },
  body: Html,
): Html {
  const { language = 'en' } = content;
  const direction = directionOf(language);

  return html`<!doctype html>
<html lang="${language}" dir="${direction}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="format-detection" content="telephone=no, date=no, address=no">
<title>${content.subject}</title>
<style>
@media (prefers-color-scheme: dark) {
  .page { background: ${dark.page} !important; }
  .on-page { color: ${dark.onPage} !important; }
  .muted-on-page { color: ${dark.mutedOnPage} !important; }
  .card { background: ${dark.card} !important; border-color: ${dark.border} !important; color: ${dark.text} !important; }
  .text { color: ${dark.text} !important; }
  .muted { color: ${dark.muted} !important; }
  .code { background: ${dark.well} !important; }
  .button { background: ${dark.button} !important; }
  .on-button { color: ${dark.onButton} !important; }
}
</style>
</head>
<body class="page" style="margin:0;padding:0;background:${light.page}">
<div style="display:none;max-height:0;overflow:hidden;mso-hide:all">${oneLine(content.paragraphs[0] ?? '')}</div>
<table role="presentation" class="page" lang="${language}" dir="${direction}" width="100%" cellpadding="0" cellspacing="0" style="background:${light.page}">
<tr><td align="center" style="padding:32px 12px">
<!--[if mso]><table role="presentation" width="520"><tr><td><![endif]-->
<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="max-width:520px;text-align:${direction === 'rtl' ? 'right' : 'left'}">
<tr><td class="on-page" style="${FONT};${WRAP};padding:0 4px 16px;font-size:17px;font-weight:600;color:${light.onPage}">
${brand.logoUrl && html`<img src="${brand.logoUrl}" alt="" height="28" style="height:28px;border:0;margin-right:6px;vertical-align:middle">`}
<span style="vertical-align:middle">${brand.name}</span>
</td></tr>
<tr><td class="card" style="${FONT};${WRAP};padding:28px 28px 12px;background:${light.card};border:1px solid ${light.border};border-radius:12px;color:${light.text}">
${body}
</td></tr>
${renderFooter(content, light)}
</table>
<!--[if mso]></td></tr></table><![endif]-->
</td></tr>
</table>
</body>
</html>
`;
}
