import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Call } from '../../../core/call/call.ts';
import { recordEvent } from '../../../core/events/record-event.ts';
import { type Client, weakensAuthentication } from '../../../core/oauth/clients.ts';
import { endSessions } from '../../../core/sessions/end/end-sessions.ts';
import { checkVersion } from '../../../db/queries/check-version.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { changeSetUp } from '../../admin/applications/change-set-up.ts';
import { clientChange, requireMadeByOperator, saveClient } from './change-client.ts';
import { checkScopesExist, requireResourceUrl } from './check-references.ts';
import { type ClientWithSecret, firstSecretFor } from './client-secrets.ts';
import { checkSettings, parseSettings, type Settings } from './client-settings.ts';
import { readClient } from './read-clients.ts';

const updateInput = clientChange.extend({ active: z.boolean().nullish() });

function changedFields(before: Record<string, unknown>, given: Partial<Settings>): string[] {
  return Object.entries(given)
    .filter(([field, value]) => !isDeepStrictEqual(value, before[field] ?? null))
    .map(([field]) => field);
}

/** Checks only what is new, since a resource or a permission may have gone since it was named. */
async function checkReferences(
  tx: Call,
  { applicationId, ...before }: Client,
  given: Partial<Settings>,
): Promise<Partial<Settings>> {
  if (!applicationId) return given;

  const added = given.scopes?.filter((scope) => !before.scopes?.includes(scope));
  await checkScopesExist(tx, applicationId, added ?? []);

  const url = given.defaultResource;
  if (url == null || url === before.defaultResource) return given;
  return { ...given, defaultResource: await requireResourceUrl(tx, applicationId, url) };
}

/**
 * Fewer scopes end no grant. A trigger outdates the client's tokens, and the next ones hold only what
 * is still on offer.
 */
async function endUnfitGrants(tx: Call, before: Client, after: Client): Promise<void> {
  if (before.active && !after.active) {
    await endSessions(tx, { clientId: after.id }, 'client_disabled');
  } else if (before.thirdParty !== after.thirdParty || weakensAuthentication(before, after)) {
    await endSessions(tx, { clientId: after.id }, 'client_changed');
  }
}

async function recordChanges(tx: Call, before: Client, after: Client, fields: string[]) {
  const data = { clientId: after.id };

  if (fields.length > 0) {
    await recordEvent(tx, { type: 'oauth_client.updated', data: { ...data, fields } });
  }
  if (before.active !== after.active) {
    const type = after.active ? 'oauth_client.enabled' : 'oauth_client.disabled';
    await recordEvent(tx, { type, data });
  }
}

/** A change to the method SECRET makes a secret, and a change to another method deletes it. */
export function updateClient(call: Call, input: unknown): Promise<ClientWithSecret> {
  const { clientId, expectedVersion, ...state } = parseInput(updateInput, input);
  const parsed = parseSettings(call, input);

  return changeSetUp(call, async (tx) => {
    const before = await readClient(tx, clientId);
    checkVersion(before, expectedVersion);

    const given = await checkReferences(tx, before, parsed);
    const fields = changedFields(before, given);
    const active = state.active ?? before.active;
    if (fields.length === 0 && active === before.active) {
      return { client: before, clientSecret: null };
    }

    const settings = { ...before, ...given };
    if (fields.length > 0) {
      requireMadeByOperator(before);
      checkSettings(settings);
    }

    const secret = fields.includes('authMethod') ? firstSecretFor(settings.authMethod) : null;
    const client = await saveClient(tx, before, { ...given, ...secret?.columns, active });

    await recordChanges(tx, before, client, fields);
    await endUnfitGrants(tx, before, client);
    return { client, clientSecret: secret?.clientSecret ?? null };
  });
}
