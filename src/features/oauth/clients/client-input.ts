// The rules for a client's metadata, whether an operator gives it or the client itself does.
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { lineOfText } from '../../../platform/formats/input.ts';
import { customIssue } from '../../../platform/formats/issue-text.ts';
import { clientLimits } from './client-limits.ts';

export { clientJwks } from './client-jwks.ts';

/** What decides where a client may have the browser sent. */
export interface ClientKind {
  native: boolean;
  thirdParty: boolean;
}

const LOOPBACK_HOSTS = ['localhost', '127.0.0.1', '[::1]'];

/** Schemes that the browser or the operating system handles itself, so that no client is reached. */
const NOT_PRIVATE_SCHEME = new RegExp(
  `^(${[
    'javascript|vbscript|data|blob|about|view-source|jar|intent|android-app',
    'file|filesystem|content|resource|chrome|edge|microsoft-edge|ms-.*|search-ms|shell',
    'ftps?|sftp|wss?|smb|ssh|telnet|ldaps?|gopher|mailto|tel|sms|urn',
  ].join('|')}):$`,
);

/** Returns why the text cannot be any URL of a client. It is later compared and sent as it is. */
export function findUrlSyntaxProblem(text: string): string | undefined {
  const { max } = clientLimits.url;
  if (text.length > max) return `Must be at most ${max} characters.`;

  const url = URL.parse(text);
  const lacksHost = /^https?:$/.test(url?.protocol ?? '') && !/^\s*https?:\/\/[^/]/i.test(text);
  if (!url || lacksHost) return 'Must be an absolute URL, such as https://example.com/path.';
  if (/[^!-~]|[\\"<>]/.test(text)) {
    return 'Must be ASCII, with no space, quote, backslash or angle bracket. Percent-encode those.';
  }
  if (text.includes('#')) return 'Must have no fragment.';
  if (text.includes('*')) return 'Must have no wildcard. List each URL in full.';
  if (url.username || url.password) return 'Must have no user name or password.';
  return undefined;
}

/** Returns why a client of this kind may not have this redirect or post-logout URL. */
export function findRedirectUrlProblem(text: string, kind: ClientKind): string | undefined {
  const problem = findUrlSyntaxProblem(text);
  if (problem) return problem;

  const { protocol, hostname } = new URL(text);
  if (protocol === 'https:') return undefined;
  if (protocol === 'http:') {
    if (!kind.thirdParty || LOOPBACK_HOSTS.includes(hostname)) return undefined;
    return 'Must use https. A third party may use http only on localhost, 127.0.0.1 or [::1].';
  }

  if (NOT_PRIVATE_SCHEME.test(protocol)) return `Must not use the scheme ${protocol.slice(0, -1)}.`;
  // Without its http://, localhost:3000/callback would read as a URL of the scheme "localhost".
  if (/^[^:]+:\d+(?:[/?]|$)/.test(text)) return 'Must begin with https:// or http://.';
  return kind.native ? undefined : 'Must use https. Only a native client may have its own scheme.';
}

/** A list without repeats. Its length is checked first, so that a huge one gets one error. */
export function listOf<Item>(item: z.ZodType<Item>, max: number) {
  return z
    .array(z.unknown())
    .max(max)
    .pipe(z.array(item))
    .transform((items) => [...new Set(items)]);
}

/** The redirect URLs or the post-logout URLs of a client of this kind. The list may be empty. */
export function redirectUrls(kind: ClientKind) {
  const url = z.string().superRefine((text, context) => {
    const problem = findRedirectUrlProblem(text, kind);
    if (problem) context.addIssue(problem);
  });
  return listOf(url, clientLimits.urls.max);
}

/** A URL that Postern itself calls: the client's JWKS, or its back-channel logout endpoint. */
export function calledUrl({ outbound }: Pick<Call, 'outbound'>) {
  return z.string().superRefine((text, context) => {
    const malformed = findUrlSyntaxProblem(text);
    if (malformed) return context.addIssue(malformed);

    const refused = outbound.findUrlProblem(text);
    if (refused) context.addIssue(customIssue(refused));
  });
}

/** People decide by this name whom to trust, so it must read as it is stored. */
export const clientName = lineOfText(clientLimits.name.max)
  .refine(
    (name) => !/[\u202A-\u202E\u2066-\u2069]/.test(name),
    'Must have no character that reorders text.',
  )
  .refine(
    (name) => name === '' || /[^\s\p{Default_Ignorable_Code_Point}\u2800]/u.test(name),
    'Must have a visible character.',
  );

/** One scope, in the characters that RFC 6749 allows. */
export const scopeName = z
  .string()
  .max(clientLimits.scope.max)
  .regex(/^[!#-[\]-~]+$/, 'Must be ASCII, with no space, quote or backslash.');
