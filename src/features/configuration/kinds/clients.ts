import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { OAuthClient, OAuthConsent } from '../../../db/entities/oauth.ts';
import { hashToken } from '../../../platform/crypto/tokens.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { rotateClientSecret } from '../../oauth/clients/client-secrets.ts';
import { GRANT_TYPES } from '../../oauth/clients/client-settings.ts';
import { createClient, defaultSettings } from '../../oauth/clients/create-client.ts';
import { deleteClient } from '../../oauth/clients/delete-client.ts';
import { finishBatches } from '../../oauth/clients/finish-batches.ts';
import { updateClient } from '../../oauth/clients/update-client.ts';
import { checkPinnedId, countSessions, countsOf, notesOnSecret } from '../consequences.ts';
import { chosenKey, defineKind, type Saving, secret } from '../kind.ts';
import { pick } from '../values.ts';

const AUTH_METHODS = ['SECRET', 'PRIVATE_KEY_JWT', 'NONE'] as const;

const text = (description: string) => z.string().optional().describe(description);
const flag = (description: string) => z.boolean().optional().describe(description);
const texts = (description: string) => z.array(z.string()).optional().describe(description);
const oneOf = <Value extends string>(values: readonly Value[]) =>
  z.enum(values, `Must be one of ${values.join(', ')}.`);

/** Its hash is a fast one, so it must be too long to guess. Some clients do not form-encode it. */
const strongSecret = z
  .string()
  .regex(
    /^[\w.~-]{32,255}$/,
    'Must be 32 to 255 letters, digits or any of "._~-". "openssl rand -hex 32" makes one.',
  );

const settings = z.strictObject({
  name: text('The name that people see. By default its key.'),
  active: flag('False ends its grants, and refuses it.'),
  thirdParty: flag("Whether it needs each person's consent."),
  native: flag("Whether it is an app on people's devices."),
  homepageUrl: text('Linked from the consent screen.'),
  termsUrl: text('Its terms of service.'),
  privacyUrl: text('Its privacy policy.'),
  redirectUrls: texts('Where a sign-in may return to.'),
  postLogoutRedirectUrls: texts('Where signing out may return to.'),
  backchannelLogoutUrl: text('Where Postern tells it that someone has signed out.'),
  grantTypes: z
    .array(oneOf(GRANT_TYPES))
    .optional()
    .describe('By default AUTHORIZATION_CODE and REFRESH_TOKEN.'),
  requirePushedRequests: flag('Whether it must push its authorization requests.'),
  scopes: texts('The most that it may ask for. By default all that a resource offers.'),
  defaultResource: text('The URL of the resource that a request without one is for.'),
  authMethod: oneOf(AUTH_METHODS)
    .optional()
    .describe('By default PRIVATE_KEY_JWT with keys, NONE if native, and otherwise SECRET.'),
  secret: secret('Its secret, of 32 to 255 letters, digits or any of "._~-".', strongSecret),
  jwks: z
    .looseObject({ keys: z.array(z.unknown()).describe('JSON Web Keys.') })
    .optional()
    .describe('Its public keys.'),
  jwksUrl: text('Where its public keys are.'),
});

async function save(tx: Call, saving: Saving<z.output<typeof settings>>): Promise<string> {
  const { key, ownerId: applicationId, stored, pinnedId } = saving;
  const { secret, ...given } = saving.settings;
  const input = { name: key, active: true, ...defaultSettings(given), ...given };
  if (secret && input.authMethod !== 'SECRET')
    throw badInput('secret', 'Needs the authMethod SECRET.');

  if (!stored) await checkPinnedId(tx, pinnedId);
  const { id: clientId } =
    stored ??
    (await createClient(tx, { ...input, applicationId }, { id: pinnedId, secret })).client;
  const { client, clientSecret: unseen } = await updateClient(tx, { ...input, clientId });

  if (secret && hashToken(secret) !== client.secretHash) {
    await rotateClientSecret(tx, { clientId, overlapSeconds: unseen ? 0 : undefined }, secret);
  }
  return clientId;
}

export const clients = defineKind({
  section: 'clients',
  noun: 'client',
  description: 'Programs that get tokens by OAuth.',
  owner: 'applications',
  key: chosenKey,
  keying: { table: 'oauth_clients', namedBy: 'name', recognizedBy: 'name', mayPinId: true },
  settings,

  async list({ db }, only) {
    const where = { source: 'OPERATOR', deletedAt: null, ...(only && { id: only.id }) } as const;

    return (await db.em.find(OAuthClient, where)).map((row) => ({
      id: row.id,
      ownerId: row.applicationId ?? '',
      key: row.configKey ?? null,
      values: pick({ ...row, secret: row.secretHash }, Object.keys(settings.shape)),
    }));
  },

  defaults: (_, values) => ({ active: true, ...defaultSettings(values) }),
  save,
  remove: (tx, { id }) => deleteClient(tx, id),

  notesOnSaving: notesOnSecret,

  async notesOnRemoving(call, { id: clientId }) {
    return countsOf({
      'Grants that end': await countSessions(call, { clientId }),
      'Consents that go with it': await call.db.em.count(OAuthConsent, { clientId }),
    });
  },

  finish: (call, { id }) => finishBatches(call, id),
});
