import type { z } from 'zod';
import { revokeApiKeys } from '../../core/access/revoke-api-keys.ts';
import { checkHoldsPermissions, findPermissions } from '../../core/access/roles/assign-roles.ts';
import type { Call } from '../../core/call/call.ts';
import { API_KEY_PREFIX } from '../../core/credentials/authenticate-api-key.ts';
import { recordEvent } from '../../core/events/record-event.ts';
import { ApiKey } from '../../db/entities/organization.ts';
import { findPage, type Page, type PageRequest } from '../../db/queries/page.ts';
import { newId } from '../../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../platform/crypto/tokens.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { badInput, conflict, forbidden, notFound } from '../../platform/errors/errors.ts';
import { parseInput } from '../../platform/formats/input.ts';
import { lockOwnAccount } from '../account/lock-own-account.ts';
import { changeOrganization } from '../organizations/change-organization.ts';
import { apiKeyInput } from './api-key-input.ts';

const MAX_LIVE_KEYS = 100;
const SHOWN_CHARACTERS = 6;

export function statusOf(
  key: Pick<ApiKey, 'revokedAt' | 'expiresAt'>,
  now: Date,
): 'ACTIVE' | 'EXPIRED' | 'REVOKED' {
  if (key.revokedAt) return 'REVOKED';
  return key.expiresAt && key.expiresAt <= now ? 'EXPIRED' : 'ACTIVE';
}

/** An organization's keys, or only those that one user made. */
export interface WhoseKeys {
  organizationId: string;
  userId?: string;
}

export function listApiKeys(
  call: Call,
  whose: WhoseKeys,
  request: PageRequest,
): Promise<Page<ApiKey>> {
  return findPage(request, (after, options) =>
    call.db.em.find(ApiKey, { ...whose, ...after }, options),
  );
}

async function checkRoom(tx: Call, organizationId: string): Promise<void> {
  const live = await tx.db.em.count(ApiKey, {
    organizationId,
    revokedAt: null,
    $or: [{ expiresAt: null }, { expiresAt: { $gt: tx.clock.now() } }],
  });
  if (live < MAX_LIVE_KEYS) return;

  throw conflict('LIMIT_REACHED', errorTexts.tooManyApiKeys({ max: MAX_LIVE_KEYS }));
}

/**
 * Only a user may create a key. If a key could, its holder could keep access after it is revoked.
 */
export function createApiKey(
  call: Call,
  input: z.input<typeof apiKeyInput> & { organizationId: string },
): Promise<{ apiKey: ApiKey; secret: string }> {
  const { organizationId } = input;
  const { expiresAt = null, ...details } = parseInput(apiKeyInput, input);
  const scopes = findPermissions(call.config, details.scopes, 'scopes');
  if (expiresAt && expiresAt <= call.clock.now()) {
    throw badInput('expiresAt', errorTexts.notInFuture());
  }

  return changeOrganization(call, organizationId, 'api_keys.manage', async (tx, authority) => {
    const creator = await lockOwnAccount(tx);
    // An unverified account may belong to an impostor, who would keep the key after the address's
    // real owner claims the account.
    if (!creator.emailVerified) throw forbidden('EMAIL_UNVERIFIED', errorTexts.emailUnverified());
    checkHoldsPermissions(authority, scopes);
    await checkRoom(tx, organizationId);

    const secret = API_KEY_PREFIX + randomToken();
    const apiKey = {
      ...details,
      id: newId(),
      organizationId,
      applicationId: tx.application.id,
      userId: creator.id,
      prefix: secret.slice(0, API_KEY_PREFIX.length + SHOWN_CHARACTERS),
      secretHash: hashToken(secret),
      scopes,
      createdAt: tx.clock.now(),
      expiresAt,
      lastUsedAt: null,
      revokedAt: null,
    };
    await tx.db.em.insert(ApiKey, apiKey);
    await recordEvent(tx, {
      type: 'api_key.created',
      organizationId,
      data: { apiKeyId: apiKey.id, scopes },
    });
    return { apiKey, secret };
  });
}

export function revokeApiKey(
  call: Call,
  { organizationId, apiKeyId }: { organizationId: string; apiKeyId: string },
): Promise<ApiKey> {
  return changeOrganization(call, organizationId, 'api_keys.manage', async (tx) => {
    const where = { id: apiKeyId, organizationId };
    await revokeApiKeys(tx, where, 'revoked');

    const key = await tx.db.em.findOne(ApiKey, where);
    if (!key) throw notFound('API key');
    return key;
  });
}
