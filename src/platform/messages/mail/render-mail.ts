import { type Html, html } from '../../formats/html.ts';
import type { Palette } from '../../formats/palette.ts';

/**
 * The name and logo on a mail or a page. They are the application's, because its users do not know
 * Postern.
 */
export interface Brand {
  name: string;
  logoUrl: string | null;
  /** Without one, Postern's own colours are used. */
  palette?: Palette | null;
  legalLinks?: Record<'terms' | 'privacy' | 'help', string | null>;
}

/** The content of a mail. Every field is plain text, and is escaped for the HTML version. */
export interface MailContent {
  subject: string;
  paragraphs: string[];
  action?: { label: string; url: string };
  code?: string;
  footnote?: string;
}

export function renderMail(
  brand: Brand,
  content: MailContent,
): { subject: string; text: string; html: string } {
  const subject = oneLine(content.subject);

  return {
    subject,
    text: renderText(brand, content),
    html: renderHtml(brand, { ...content, subject }).toString(),
  };
}

// Removes line breaks, so that user-supplied text cannot inject a mail header or imitate a line
// that Postern wrote.
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}

function renderText(brand: Brand, { paragraphs, action, code, footnote }: MailContent): string {
  const blocks = [
    ...paragraphs.map(oneLine),
    code,
    action && `${oneLine(action.label)}:\n${action.url}`,
    footnote && oneLine(footnote),
    `-- \n${oneLine(brand.name)}`,
  ];

  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

// Mail clients drop style sheets and modern layout, so tables and inline styles carry the design.
// The style sheet only adds dark colours, for the clients that keep it.
const FONT = 'font-family:-apple-system,Segoe UI,Roboto,Helvetica,Arial,sans-serif';
const WRAP = 'overflow-wrap:anywhere;word-break:break-word';
const SMALL = `${FONT};${WRAP};font-size:13px;line-height:20px;color:#59616e`;

function renderHtml(brand: Brand, content: MailContent): Html {
  const { subject, paragraphs, action, code, footnote } = content;

  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="format-detection" content="telephone=no, date=no, address=no">
<title>${subject}</title>
<style>
@media (prefers-color-scheme: dark) {
  .page { background: #101217 !important; }
  .card { background: #1a1d24 !important; border-color: #2f343f !important; }
  .text { color: #eceef2 !important; }
  .muted { color: #a4abb8 !important; }
  .code { background: #101217 !important; }
}
</style>
</head>
<body class="page" style="margin:0;padding:0;background:#f4f5f7">
<div style="display:none;max-height:0;overflow:hidden;mso-hide:all">${paragraphs[0]}</div>
<table role="presentation" class="page" width="100%" cellpadding="0" cellspacing="0" style="background:#f4f5f7">
<tr><td align="center" style="padding:32px 12px">
<!--[if mso]><table role="presentation" width="520"><tr><td><![endif]-->
<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="max-width:520px">
<tr><td class="text" align="left" style="${FONT};${WRAP};padding:0 4px 16px;font-size:17px;font-weight:600;color:#171a21">
${brand.logoUrl && html`<img src="${brand.logoUrl}" alt="" height="28" style="height:28px;border:0;margin-right:6px;vertical-align:middle">`}
<span style="vertical-align:middle">${brand.name}</span>
</td></tr>
<tr><td class="card" align="left" style="padding:28px 28px 12px;background:#ffffff;border:1px solid #dfe2e8;border-radius:12px">
<h1 class="text" style="${FONT};${WRAP};margin:0 0 16px;font-size:22px;line-height:28px;color:#171a21">${subject}</h1>
${paragraphs.map(renderParagraph)}
${code && renderCode(code)}
${action && renderAction(action)}
</td></tr>
${footnote && html`<tr><td class="muted" align="left" style="${SMALL};padding:16px 4px 0">${footnote}</td></tr>`}
</table>
<!--[if mso]></td></tr></table><![endif]-->
</td></tr>
</table>
</body>
</html>
`;
}

function renderParagraph(text: string): Html {
  return html`<p class="text" style="${FONT};${WRAP};margin:0 0 16px;font-size:16px;line-height:24px;color:#171a21">${text}</p>\n`;
}

function renderCode(code: string): Html {
  return html`<p class="text code" style="margin:8px 0 20px;padding:16px;background:#f4f5f7;border-radius:8px;font-family:Menlo,Consolas,monospace;font-size:28px;line-height:36px;font-weight:700;letter-spacing:4px;text-align:center;color:#171a21">${code}</p>`;
}

function renderAction({ label, url }: { label: string; url: string }): Html {
  return html`<table role="presentation" cellpadding="0" cellspacing="0" style="margin:24px 0">
<tr><td bgcolor="#3451d1" style="border-radius:8px;mso-padding-alt:12px 22px">
<a href="${url}" style="${FONT};display:inline-block;padding:12px 22px;font-size:16px;line-height:22px;font-weight:600;color:#ffffff;text-decoration:none">${label}</a>
</td></tr>
</table>
<p class="muted" style="${SMALL};margin:0 0 16px">If the button does not work, paste this into your browser:<br>
<a class="muted" href="${url}" style="color:#59616e;word-break:break-all">${url}</a></p>`;
}
