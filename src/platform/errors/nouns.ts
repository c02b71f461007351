import { errorTexts } from './error-texts.ts';
import type { Wording } from './wording.ts';

/** What `notFound` says of each thing. Only operators and developers meet those that are null. */
const notFoundWordings = {
  'API key': errorTexts.noSuchApiKey(),
  app: errorTexts.noSuchApp(),
  'connected app': errorTexts.noSuchConnectedApp(),
  device: errorTexts.noSuchDevice(),
  factor: errorTexts.noSuchFactor(),
  identity: errorTexts.noSuchIdentity(),
  invitation: errorTexts.noSuchInvitation(),
  member: errorTexts.noSuchMember(),
  organization: errorTexts.noSuchOrganization(),
  provider: errorTexts.noSuchProvider(),
  role: errorTexts.noSuchRole(),
  session: errorTexts.noSuchSession(),
  'SSO connection': errorTexts.noSuchSsoConnection(),
  'trusted browser': errorTexts.noSuchTrustedBrowser(),
  user: errorTexts.noSuchUser(),
  'webhook delivery': errorTexts.noSuchDelivery(),
  'webhook endpoint': errorTexts.noSuchEndpoint(),

  application: null,
  avatar: null,
  connection: null,
  directory: null,
  domain: null,
  hook: null,
  'invite code': null,
  'mail template': null,
  mail: null,
  'admin key': null,
  'OAuth client': null,
  'OAuth resource': null,
  route: null,
  'SAML connection': null,
  superadmin: null,
};

export type Findable = keyof typeof notFoundWordings;

export function notFoundWording(thing: Findable): Wording {
  return notFoundWordings[thing] ?? `No such ${thing}.`;
}

/** What a person takes a token for. A ticket, a challenge or a sign-in code is an `attempt`. */
export const tokenWordings = {
  link: { invalid: errorTexts.linkInvalid(), expired: errorTexts.linkExpired() },
  invitation: { invalid: errorTexts.invitationInvalid(), expired: errorTexts.invitationExpired() },
  session: { invalid: errorTexts.sessionInvalid(), expired: errorTexts.sessionInvalid() },
  attempt: { invalid: errorTexts.attemptInvalid(), expired: errorTexts.attemptExpired() },
};

export type TokenNoun = keyof typeof tokenWordings;
