import { z } from 'zod';
import type { Application } from '../../../core/applications/application.ts';
import { listsRedirectUrl } from '../../../core/applications/redirect-url.ts';
import { codeChallenge } from '../../../core/sign-in/sign-in-code.ts';
import { MAX_STATE_LENGTH } from '../../../features/methods/redirect-flow/start-flow.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import type { HandOverRequest } from './page-settings.ts';
import { texts } from './texts.ts';

/** A repeated parameter is treated as an empty string, which matches nothing. */
const single = z.string().optional().catch('');
/** A wish that cannot be met is ignored. */
const wish = (max: number) => z.string().min(1).max(max).optional().catch(undefined);

export const pageQuery = z.object({
  applicationId: single,
  redirectUrl: single,
  codeChallenge: single,
  state: z.unknown().optional(),
  /** A provider's answer comes with a `state` of its own, so the page keeps the application's here. */
  applicationState: z.unknown().optional(),
  /** The token of an OAuth client's request. The page finds out whether it is one. */
  authorization: z.string().max(100).optional().catch(''),
  returnUrl: wish(2048),
  section: wish(50),
  organizationId: wish(36),
  screen: wish(20),
  prompt: z.enum(['login', 'select_account']).optional().catch(undefined),
  loginHint: wish(254),
  locale: wish(35),
});

export type PageQuery = z.output<typeof pageQuery>;

const state = z.string().max(MAX_STATE_LENGTH).optional();

const originOf = (url = '') => URL.parse(url)?.origin;

/** Returns what the application asks for, if anything, or else what is wrong with it. */
export function readHandOver(
  application: Application,
  query: PageQuery,
  referrer?: string,
): { handOver?: HandOverRequest; problem?: Phrase } {
  if (query.redirectUrl === undefined && query.codeChallenge === undefined) return {};

  const listed = application.policy.redirectUrls;
  const onSameOrigin = referrer && listed.find((url) => originOf(url) === originOf(referrer));
  const redirectUrl = query.redirectUrl ?? (onSameOrigin || listed[0]);
  if (redirectUrl === undefined) return { problem: texts.noRedirectUrl() };
  if (!listsRedirectUrl(application, redirectUrl)) return { problem: texts.unlistedRedirectUrl() };

  const challenge = codeChallenge.safeParse(query.codeChallenge).data;
  if (!challenge) return { problem: texts.badChallenge() };

  const given = state.safeParse(query.applicationState ?? query.state);
  if (!given.success) return { problem: texts.badState({ max: MAX_STATE_LENGTH }) };

  const isArriving = query.applicationState === undefined;
  return {
    handOver: { redirectUrl, codeChallenge: challenge, state: given.data || undefined, isArriving },
  };
}

/** Returns the URL if it is a page of the application, so that no link is lent to another site. */
export function allowedReturnUrl(application: Application, url?: string): string | undefined {
  if (url === undefined) return undefined;

  const isAllowed = webOriginsOf(application).includes(originOf(url) ?? '') && /^https?:/.test(url);
  return isAllowed || listsRedirectUrl(application, url) ? url : undefined;
}

export function webOriginsOf({ policy }: Application): string[] {
  return [...policy.origins, ...policy.redirectUrls]
    .filter((url) => /^https?:/.test(url))
    .flatMap((url) => originOf(url) ?? []);
}
