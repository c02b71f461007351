import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { OAuthClient } from '../../../db/entities/oauth.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { conflict } from '../../../platform/errors/errors.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeSetUp } from '../../admin/applications/change-set-up.ts';
import { readApplicationRow } from '../../admin/applications/read-applications.ts';
import { checkScopesExist, requireResourceUrl } from './check-references.ts';
import { clientName } from './client-input.ts';
import { clientLimits } from './client-limits.ts';
import { type ClientWithSecret, firstSecretFor } from './client-secrets.ts';
import { checkSettings, parseSettings, type Settings } from './client-settings.ts';
import { readClient } from './read-clients.ts';

const creation = z.object({ name: clientName, applicationId: z.string().nullish() });

/** An app on people's devices cannot keep a secret, so a native client is public by default. */
function defaultAuthMethod({ jwks, jwksUrl, native }: Partial<Settings>): Settings['authMethod'] {
  if (jwks || jwksUrl) return 'PRIVATE_KEY_JWT';
  return native ? 'NONE' : 'SECRET';
}

/** The client's id is new and random, so it is nobody's audience. */
export function createClient(call: Call, input: unknown): Promise<ClientWithSecret> {
  const given = parseSettings(call, input);
  const { name, applicationId: wanted } = parseInput(creation, input);
  const settings: Settings = {
    name,
    thirdParty: false,
    native: false,
    homepageUrl: null,
    termsUrl: null,
    privacyUrl: null,
    redirectUrls: [],
    postLogoutRedirectUrls: [],
    backchannelLogoutUrl: null,
    grantTypes: ['AUTHORIZATION_CODE', 'REFRESH_TOKEN'],
    requirePushedRequests: false,
    scopes: null,
    defaultResource: null,
    authMethod: defaultAuthMethod(given),
    jwks: null,
    jwksUrl: null,
    ...given,
  };
  checkSettings(settings);

  return changeSetUp(call, async (tx) => {
    const { id: applicationId } = await readApplicationRow(tx, wanted ?? tx.application.id);
    const { max } = clientLimits.clients;
    if ((await tx.db.em.count(OAuthClient, { applicationId })) >= max) {
      throw conflict('LIMIT_REACHED', `An application may have ${max} clients.`);
    }

    const { scopes, defaultResource, thirdParty, authMethod, grantTypes } = settings;
    await checkScopesExist(tx, applicationId, scopes ?? []);

    const id = newId();
    const { clientSecret, columns } = firstSecretFor(authMethod);
    await tx.db.em.insert(OAuthClient, {
      ...settings,
      ...columns,
      id,
      publicId: id,
      applicationId,
      source: 'OPERATOR',
      active: true,
      defaultResource:
        defaultResource == null
          ? null
          : await requireResourceUrl(tx, applicationId, defaultResource),
      createdAt: tx.clock.now(),
    });

    const data = { clientId: id, applicationId, thirdParty, authMethod, grantTypes };
    await recordEvent(tx, { type: 'oauth_client.created', data });
    return { client: await readClient(tx, id), clientSecret };
  });
}
