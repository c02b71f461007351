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

type AuthHints = { jwks?: unknown; jwksUrl?: unknown; native?: unknown };

/** An app on people's devices cannot keep a secret, so a native client is public by default. */
function defaultAuthMethod({ jwks, jwksUrl, native }: AuthHints): Settings['authMethod'] {
  if (jwks || jwksUrl) return 'PRIVATE_KEY_JWT';
  return native ? 'NONE' : 'SECRET';
}

export function defaultSettings(given: AuthHints): Omit<Settings, 'name'> {
  return {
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
  };
}

/** A new, random id is nobody's audience. A caller that chooses the id must see to that itself. */
export function createClient(
  call: Call,
  input: unknown,
  chosen: { id?: string; secret?: string } = {},
): Promise<ClientWithSecret> {
  const given = parseSettings(call, input);
  const { name, applicationId: wanted } = parseInput(creation, input);
  const settings: Settings = { name, ...defaultSettings(given), ...given };
  checkSettings(settings);

  return changeSetUp(call, async (tx) => {
    const { id: applicationId } = await readApplicationRow(tx, wanted ?? tx.application.id);
    const { max } = clientLimits.clients;
    if ((await tx.db.em.count(OAuthClient, { applicationId })) >= max) {
      throw conflict('LIMIT_REACHED', `An application may have ${max} clients.`);
    }

    const { scopes, defaultResource, thirdParty, authMethod, grantTypes } = settings;
    await checkScopesExist(tx, applicationId, scopes ?? []);

    const id = chosen.id ?? newId();
    const { clientSecret, columns } = firstSecretFor(authMethod, chosen.secret);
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
