import { domainToASCII, domainToUnicode } from 'node:url';
import { z } from 'zod';
import { errorTexts } from '../errors/error-texts.ts';
import { untranslated } from '../errors/wording.ts';
import { issueText } from './issue-text.ts';

/**
 * The domain of the placeholder addresses of deleted users. Nobody may register an address in it,
 * because taking a user's placeholder would make the deletion of that user fail.
 */
export const TOMBSTONE_DOMAIN = 'deleted.invalid';

const MAX_ADDRESS_BYTES = 254;
const MAX_LOCAL_PART_BYTES = 64;

const INVISIBLE = /[\u200b\u200e\u200f\u2060\ufeff]/g;
const LOCAL_PART_ATOM = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u;
const DOMAIN_CHARACTERS = /^[^\s/\\?#%:@[\]]+$/u;
const DOMAIN_LABEL = /^(?!-)[a-z0-9-]{1,63}(?<!-)$/;

/**
 * Matches a plain ASCII domain. Most domains do, and can skip the slow Punycode conversions, which
 * would not change them.
 */
const PLAIN_DOMAIN = /^(?!.*xn--)[a-z0-9.-]+\.[a-z]+$/;

const toAscii = (domain: string) => (PLAIN_DOMAIN.test(domain) ? domain : domainToASCII(domain));
const toUnicode = (ascii: string) => (PLAIN_DOMAIN.test(ascii) ? ascii : domainToUnicode(ascii));

/** Returns a domain name in lower case and Unicode form, or null if it is invalid. */
export function normalizeDomain(typed: string): string | null {
  if (!DOMAIN_CHARACTERS.test(typed)) return null;

  const ascii = toAscii(typed);
  const labels = ascii.split('.');
  const valid =
    labels.length > 1 && labels.every((label) => DOMAIN_LABEL.test(label)) && !/\.\d+$/.test(ascii);
  return valid ? toUnicode(ascii) : null;
}

/** Returns the form in which an email address is stored and compared, or null if it is invalid. */
export function normalizeEmail(typed: string): string | null {
  if (typed.length > 4 * MAX_ADDRESS_BYTES) return null;

  const [typedLocal = '', typedDomain = '', ...rest] = typed
    .replace(INVISIBLE, '')
    .trim()
    .split('@');
  const local = typedLocal.toLowerCase().normalize('NFC');
  const domain = normalizeDomain(typedDomain);
  if (domain === null || domain === TOMBSTONE_DOMAIN || rest.length > 0) return null;

  const valid =
    local.split('.').every((atom) => LOCAL_PART_ATOM.test(atom)) &&
    Buffer.byteLength(local) <= MAX_LOCAL_PART_BYTES &&
    Buffer.byteLength(`${local}@${toAscii(domain)}`) <= MAX_ADDRESS_BYTES;
  return valid ? `${local}@${domain}` : null;
}

export const emailAddress = z.string().transform((typed, context) => {
  const email = normalizeEmail(typed);
  if (email !== null) return email;

  context.addIssue(issueText(errorTexts.notAnEmailAddress({ max: MAX_ADDRESS_BYTES })));
  return z.NEVER;
});

/** The domain of addresses. People also write it as `@example.com` or `*.example.com`. */
export const emailDomain = z.string().transform((typed, context) => {
  const domain = normalizeDomain(typed.trim().replace(/^(\*?@|\*?\.)/, ''));
  if (domain !== null) return domain;

  context.addIssue(untranslated('Must be a domain name, such as example.com.'));
  return z.NEVER;
});
