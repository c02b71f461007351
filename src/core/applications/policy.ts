import { z } from 'zod';
import { DAY } from '../../platform/clock.ts';

export const signInMethods = [
  'PASSWORD',
  'MAGIC_LINK',
  'EMAIL_CODE',
  'PASSKEY',
  'OAUTH',
  'SSO',
  'INVITATION',
] as const;

export type SignInMethod = (typeof signInMethods)[number];

export const signUpModes = ['OPEN', 'APPROVAL', 'INVITE_CODE'] as const;

const orNull = <Type extends z.ZodType>(type: Type) => type.nullable().default(null);

/** An application's rules as they are stored. A key that is missing takes its default. */
export const storedPolicy = z.object({
  methods: z.array(z.enum(signInMethods)).default([...signInMethods]),
  origins: z.array(z.string()).default([]),
  redirectUrls: z.array(z.string()).default([]),

  /** Null stands for the application's id. */
  audience: orNull(z.string()),
  /** Null stands for the server's setting. */
  accessTokenTtl: orNull(z.number()),
  sessionIdleTtl: z.number().default(DAY),
  sessionMaxTtl: z.number().default(7 * DAY),
  rememberedSessionIdleTtl: z.number().default(30 * DAY),
  rememberedSessionMaxTtl: z.number().default(90 * DAY),

  signUpMode: z.enum(signUpModes).default('OPEN'),
  /** Whether a magic link or an emailed code may create an account. */
  passwordlessSignUp: z.boolean().default(true),
  userLimit: orNull(z.number()),
  requireVerifiedEmail: z.boolean().default(true),
  requireMfa: z.boolean().default(false),

  passwordRules: z
    .object({
      minLength: z.number().default(12),
      requireLowercase: z.boolean().default(false),
      requireUppercase: z.boolean().default(false),
      requireDigit: z.boolean().default(false),
      requireSymbol: z.boolean().default(false),
      refuseBreached: z.boolean().default(false),
    })
    .prefault({}),

  logoUrl: orNull(z.string()),
  /** The application's login page, which mails about enrollment link to. */
  signInUrl: orNull(z.string()),
  /** The application's own pages for mailed links. Null stands for Postern's page. */
  linkPages: z
    .object({
      verifyEmail: orNull(z.string()),
      resetPassword: orNull(z.string()),
      confirmEmailChange: orNull(z.string()),
      magicLink: orNull(z.string()),
      invitation: orNull(z.string()),
    })
    .prefault({}),
});

export type Policy = z.output<typeof storedPolicy>;
