import { z } from 'zod';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { lineOfText } from '../../platform/formats/input.ts';
import { parseRange } from '../../platform/formats/ip-address.ts';
import { issueText } from '../../platform/formats/issue-text.ts';

const MAX_NAME_LENGTH = 120;
const MAX_RESTRICTIONS = 50;

const ORIGIN = /^(https?:\/\/)(\*\.)?([^/?#*@\s\\]{1,260})\/?$/i;

const range = z.string().transform((typed, context) => {
  const parsed = parseRange(typed.trim());
  // The parser also accepts `10/8` and `010.0.0.1/8`, but not as the ranges that people mean.
  const plain = typed.includes(':') || /^((0|[1-9]\d*)\.){3}(0|[1-9]\d*)(\/|$)/.test(typed.trim());
  if (parsed && plain) return typed.includes('/') ? parsed.join('/') : parsed[0].toString();

  context.addIssue(issueText(errorTexts.notAnIpRange()));
  return z.NEVER;
});

const originPattern = z.string().transform((typed, context) => {
  const [, scheme, wildcard = '', host] = ORIGIN.exec(typed.trim()) ?? [];
  const url = scheme ? URL.parse(scheme + host) : null;
  if (url) return `${url.protocol}//${wildcard}${url.host}`;

  context.addIssue(issueText(errorTexts.notAnOrigin()));
  return z.NEVER;
});

const restrictions = (item: z.ZodType<string, string>) =>
  z
    .array(item)
    .max(MAX_RESTRICTIONS, issueText(errorTexts.tooManyItems({ max: MAX_RESTRICTIONS })))
    .nullish()
    .transform((items) => [...new Set(items)]);

export const apiKeyInput = z.object({
  name: lineOfText(MAX_NAME_LENGTH),
  scopes: z.array(z.string()).min(1, issueText(errorTexts.noPermissionChosen())),
  expiresAt: z.date().nullish(),
  allowedIps: restrictions(range),
  allowedReferrers: restrictions(originPattern),
});
