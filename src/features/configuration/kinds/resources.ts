import { z } from 'zod';
import { spellingsOf } from '../../../core/oauth/resources.ts';
import { OAuthClient, OAuthConsent, OAuthResource } from '../../../db/entities/oauth.ts';
import { badInput } from '../../../platform/errors/errors.ts';
import { clientLimits } from '../../oauth/clients/client-limits.ts';
import { finishBatches } from '../../oauth/clients/finish-batches.ts';
import { createResource } from '../../oauth/resources/create-resource.ts';
import { deleteResource } from '../../oauth/resources/delete-resource.ts';
import { updateResource } from '../../oauth/resources/update-resource.ts';
import { blameByReason } from '../blame.ts';
import { countSessions, countsOf } from '../consequences.ts';
import { chosenKey, defineKind } from '../kind.ts';
import { pick } from '../values.ts';

const DEFAULTS = {
  permissions: [],
  personalScopes: [],
  allowMetadataDocuments: false,
  allowRegistration: false,
};

const personalScope = z.strictObject({
  name: z.string().describe('What a client asks for.'),
  description: z.string().describe('What the consent screen says.'),
});

const settings = z.strictObject({
  url: z.string().describe('The URL of the API, and the audience of its tokens. It cannot change.'),
  name: z
    .string()
    .optional()
    .describe('The name on the consent screen. By default the host of the URL.'),
  permissions: z.array(z.string()).optional().describe('The permissions that clients may ask for.'),
  personalScopes: z.array(personalScope).optional().describe("Scopes over a person's own data."),
  allowMetadataDocuments: z
    .boolean()
    .optional()
    .describe('Whether a client whose id is the URL of its metadata may use it.'),
  allowRegistration: z
    .boolean()
    .optional()
    .describe('Whether a client that registered itself may use it.'),
});

const blameUrl = blameByReason({ AUDIENCE_TAKEN: 'url' });

export const resources = defineKind({
  section: 'resources',
  noun: 'resource',
  description: 'APIs for which OAuth clients may ask for tokens.',
  owner: 'applications',
  key: chosenKey,
  keying: { table: 'oauth_resources', namedBy: 'name', recognizedBy: 'url' },
  settings,

  async list({ db }, only) {
    const rows = await db.em.find(OAuthResource, { deletedAt: null, ...(only && { id: only.id }) });

    return rows.map((row) => ({
      id: row.id,
      ownerId: row.applicationId,
      key: row.configKey ?? null,
      values: pick(row, Object.keys(settings.shape)),
    }));
  },

  defaults: () => DEFAULTS,

  async save(tx, { ownerId: applicationId, stored, settings: given }) {
    if (!stored) return (await createResource(tx, { ...given, applicationId }).catch(blameUrl)).id;

    if (!spellingsOf(given.url).some((url) => url === stored.values.url)) {
      throw badInput(
        'url',
        `Cannot change from ${stored.values.url}. Give the new URL a new key, and prune this one.`,
      );
    }
    const name = new URL(given.url).host.slice(0, clientLimits.name.max);
    return (await updateResource(tx, { ...DEFAULTS, name, ...given, resourceId: stored.id })).id;
  },

  remove: (tx, { id }) => deleteResource(tx, id),

  async notesOnRemoving(call, { id: resourceId, values }) {
    const defaultResource = String(values.url);

    return countsOf({
      'Clients that had it as their default': await call.db.em.count(OAuthClient, {
        defaultResource,
        deletedAt: null,
      }),
      'Grants that end': await countSessions(call, { resourceId }),
      'Consents that go with it': await call.db.em.count(OAuthConsent, { resourceId }),
    });
  },

  finish: (call, { id }) => finishBatches(call, id),
});
