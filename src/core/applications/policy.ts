import { z } from 'zod';
import { DAY, MINUTE } from '../../platform/clock.ts';
import { MAX_ACCESS_TOKEN_TTL } from '../../platform/config/settings.ts';
import { origin } from '../../platform/config/values/value-types.ts';
import { OperatorError } from '../../platform/errors/errors.ts';
import { emailAddress, emailDomain } from '../../platform/formats/email-address.ts';
import { lineOfText } from '../../platform/formats/input.ts';
import { languageTag } from '../../platform/formats/language-tag.ts';
import { ENGLISH } from '../../platform/languages/language-tags.ts';
import { planKeys } from './plan-keys.ts';
import {
  choice,
  choices,
  flag,
  group,
  integer,
  MAX_URL_LENGTH,
  optionalColor,
  optionalInteger,
  optionalText,
  optionalWebPage,
  text,
  textList,
} from './policy-keys.ts';
import { redirectUrl } from './redirect-url.ts';
import { methodsThat, signInMethods } from './sign-in-methods.ts';

const sessionTtl = (fallback: number) => integer(MINUTE, 400 * DAY, fallback);

/** Every key of an application's policy, with its type, its limits and its default. */
export const storedPolicy = group({
  methods: choices('method', signInMethods, methodsThat('onByDefault')),
  origins: textList(z.string().max(MAX_URL_LENGTH).pipe(origin)),
  redirectUrls: textList(redirectUrl),

  /** If null, the audience is the application's id. */
  audience: optionalText(
    z.string().regex(/^[!-~]{1,255}$/, 'Must be 1 to 255 ASCII characters, with no spaces.'),
  ),
  /** If null, the server's setting applies. */
  accessTokenTtl: optionalInteger(10, MAX_ACCESS_TOKEN_TTL),
  sessionIdleTtl: sessionTtl(DAY),
  sessionMaxTtl: sessionTtl(7 * DAY),
  rememberedSessionIdleTtl: sessionTtl(30 * DAY),
  rememberedSessionMaxTtl: sessionTtl(90 * DAY),
  /** Whether a sign-in to another application of the directory counts for this one. */
  reuseBrowserSession: flag(true),

  signUpMode: choice(['OPEN', 'APPROVAL', 'INVITE_CODE'], 'OPEN'),
  /** Whether a magic link or an emailed code may create an account. */
  passwordlessSignUp: flag(true),
  userLimit: optionalInteger(1, 1_000_000_000),
  requireVerifiedEmail: flag(true),
  requireMfa: flag(false),

  /** Whether users may create organizations. The backend always may. */
  allowOrganizationCreation: flag(true),
  /** Copied to each organization that is created through the application. */
  defaultPlan: group(planKeys),

  botCheck: choice(['NONE', 'PROOF_OF_WORK', 'TURNSTILE'], 'NONE'),
  proofOfWorkRounds: integer(1, 50_000, 2000),
  emailDomains: group({
    allowed: textList(emailDomain),
    blocked: textList(emailDomain),
    blockDisposable: flag(false),
  }),

  passwordRules: group({
    minLength: integer(8, 128, 12),
    requireLowercase: flag(false),
    requireUppercase: flag(false),
    requireDigit: flag(false),
    requireSymbol: flag(false),
    refuseBreached: flag(false),
  }),

  defaultLanguage: text(languageTag, ENGLISH),

  logoUrl: optionalWebPage(),
  colors: group({ accent: optionalColor(), accentDark: optionalColor() }),
  legalLinks: group({
    terms: optionalWebPage(),
    privacy: optionalWebPage(),
    help: optionalWebPage(),
  }),
  /** Where one is null, the server's settings or the application's name and colours apply. */
  mail: group({
    senderName: optionalText(lineOfText(100)),
    senderAddress: optionalText(emailAddress),
    replyTo: optionalText(emailAddress),
    colors: group({
      accent: optionalColor(),
      accentDark: optionalColor(),
      background: optionalColor(),
      backgroundDark: optionalColor(),
    }),
  }),
  /** The application's login page, which mails about enrollment link to. */
  signInUrl: optionalWebPage(),
  /** The application's own pages for mailed links. Where one is null, Postern's page is used. */
  linkPages: group({
    verifyEmail: optionalWebPage(),
    resetPassword: optionalWebPage(),
    confirmEmailChange: optionalWebPage(),
    magicLink: optionalWebPage(),
    invitation: optionalWebPage(),
  }),
});

export type Policy = z.output<typeof storedPolicy>;

/** Only a later release, or an edit by hand, can have stored a policy that does not fit. */
export function readStoredPolicy({ id, policy }: { id: string; policy: unknown }): Policy {
  const { data, error } = storedPolicy.safeParse(policy);
  if (data) return data;

  const key = error.issues[0]?.path.join('.');
  throw new OperatorError(
    `This release cannot read ${key} in the policy of the application ${id}. If a later release stored it, run that release.`,
  );
}
