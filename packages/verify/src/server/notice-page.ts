import { withCookies } from '../cookies/relay-cookies.ts';
import type { Notice, ServerSettings } from './settings.ts';

const KINDS = {
  signInNeeded: { status: 200, label: 'Sign in' },
  signInFailed: { status: 400, label: 'Sign in again' },
  forbidden: { status: 403, label: 'Go to the start page' },
  unavailable: { status: 503, label: 'Try again' },
};

const escaped = (text: string) => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function plainPage({ kind, message, href }: Notice): string {
  return `<!doctype html>
<html lang="en" style="color-scheme: light dark; background: Canvas">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(message)}</title>
<main style="font: 1rem/1.5 system-ui; max-width: 32rem; margin: 20vh auto; padding: 1rem">
<h1 style="font-size: 1.25rem">${escaped(message)}</h1>
<a href="${escaped(href)}">${KINDS[kind].label}</a>
</main>`;
}

export function noticePage(settings: ServerSettings, request: Request, notice: Notice): Response {
  const html = settings.errorPage?.(notice, request) ?? plainPage(notice);
  const headers = { 'content-type': 'text/html; charset=utf-8' };
  return withCookies(new Response(html, { status: KINDS[notice.kind].status, headers }), []);
}
