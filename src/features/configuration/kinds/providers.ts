import { z } from 'zod';
import { OAuthProvider } from '../../../db/entities/oauth-provider.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { callInApplication } from '../../admin/applications/call-in-application.ts';
import { removeProvider, setProvider } from '../../methods/oauth/manage-providers.ts';
import { decryptSecret } from '../../methods/oauth/oauth-upstream.ts';
import { kindOfSlug, mergeSettings, providerInput } from '../../methods/oauth/provider-input.ts';
import { providerDefaults, providerKinds } from '../../methods/providers/provider.ts';
import { defineKind, type Saving, secret, type Values } from '../kind.ts';
import { pick } from '../values.ts';

const text = (description: string) => z.string().optional().describe(description);

function defaults(slug: string, values: Values): Values {
  const kind = providerKinds.find((one) => one === values.kind) ?? kindOfSlug(slug);
  return { kind: kindOfSlug(slug), name: slug, ...providerDefaults[kind], enabled: true };
}

/** An empty value fails as a missing one does, where leaving it out would keep the stored one. */
function inputOf({ key: slug, settings, stored }: Saving<Values>): Values {
  const required = ['issuer', 'teamId', 'keyId'].filter((name) => stored?.values[name]);
  const empty = Object.fromEntries(required.map((name) => [name, '']));
  return { ...empty, ...defaults(slug, settings), ...settings, slug };
}

export const providers = defineKind({
  section: 'providers',
  noun: 'provider',
  description: 'Social and OpenID sign-in, by slug: google, github, microsoft, apple, or your own.',
  owner: 'applications',
  key: providerInput.shape.slug,
  settings: z.strictObject({
    kind: providerInput.shape.kind
      .unwrap()
      .unwrap()
      .optional()
      .describe('By default taken from the slug. It cannot change.'),
    name: text('The name that a login page shows.'),
    issuer: text('The URL of the issuer. Required for OIDC.'),
    clientId: z.string().describe('The id that the provider gave you. For Apple, the Services ID.'),
    clientSecret: secret('The secret that the provider gave you.'),
    privateKeyPem: secret("The contents of Apple's .p8 file."),
    teamId: text("Apple's team id."),
    keyId: text("The id of Apple's key."),
    enabled: z.boolean().optional().describe('Whether people may use it. By default true.'),
  }),

  async list(call, only) {
    const rows = await call.db.em.find(OAuthProvider, only ? { applicationId: only.ownerId } : {});

    return rows.map((row) => ({
      id: row.slug,
      ownerId: row.applicationId,
      key: row.slug,
      values: {
        ...pick(row, ['kind', 'name', 'issuer', 'clientId', 'teamId', 'keyId', 'enabled']),
        [row.kind === 'APPLE' ? 'privateKeyPem' : 'clientSecret']: decryptSecret(call, row),
      },
    }));
  },

  defaults,

  async prepare(call, saving) {
    const { stored, ownerId: applicationId, key: slug } = saving;
    const row = stored ? await call.db.em.findOne(OAuthProvider, { applicationId, slug }) : null;
    return mergeSettings(call, parseInput(providerInput, inputOf(saving)), row);
  },

  async save(tx, saving) {
    return (await setProvider(await callInApplication(tx, saving.ownerId), inputOf(saving))).slug;
  },

  remove: async (tx, { ownerId, id }) => removeProvider(await callInApplication(tx, ownerId), id),

  notesOnRemoving: async () => ['Nobody can sign in with it. Users keep their accounts.'],
});
