import { z } from 'zod';
import { withParameters } from '../../../core/applications/redirect-url.ts';
import { limitByIp } from '../../../core/call/call.ts';
import { endpointUrl } from '../../../core/oauth/endpoints.ts';
import { allScopesOf } from '../../../core/oauth/grant.ts';
import { OAuthError } from '../../../core/oauth/oauth-error.ts';
import { addSeconds } from '../../../platform/clock.ts';
import { newId } from '../../../platform/crypto/ids.ts';
import { hashToken, randomToken } from '../../../platform/crypto/tokens.ts';
import { type Parameters, readParameter } from '../authorize/check/parameters.ts';
import { readLocale, readMaxAge, readNeedsMfa } from '../authorize/check/read-wishes.ts';
import { chooseTarget, type Target } from '../grants/choose-target.ts';
import { deviceLimits, INTERVAL_SECONDS } from '../grants/device-code.ts';
import type { ClientCall } from '../grants/open-grant.ts';
import { type DeviceRequest, encryptRequest } from './device-request.ts';
import { hashUserCode, newUserCode } from './user-code.ts';

export const deviceAuthorization = z.object({
  device_code: z.string().describe('For the client to poll with. It is shown to nobody.'),
  user_code: z.string().describe('For the person to type.'),
  verification_uri: z.string().describe('Where they type it.'),
  verification_uri_complete: z.string().describe('That page with the code filled in.'),
  expires_in: z.number(),
  interval: z.number().describe('The seconds to wait between two polls.'),
});

function readRequest(call: ClientCall, target: Target, parameters: Parameters): DeviceRequest {
  return {
    wishes: {
      resourceUrl: target.resource?.url,
      scopes: allScopesOf(target.access),
      prompt: [],
      maxAge: readMaxAge(parameters),
      needsMfa: readNeedsMfa(parameters),
      organization: readParameter(parameters, 'organization'),
      loginHint: readParameter(parameters, 'login_hint'),
      locale: readLocale(call, parameters),
    },
    audience: target.access.audience,
    nonce: readParameter(parameters, 'nonce'),
    ip: call.remote.ip,
    country: call.remote.country ?? null,
  };
}

/** Stores the request, and returns its user code. Another is drawn if one is taken. */
async function store(
  call: ClientCall,
  deviceCode: string,
  request: DeviceRequest,
): Promise<string> {
  const userCode = newUserCode();
  const now = call.clock.now();

  const stored = await call.db.kysely
    .insertInto('device_codes')
    .values({
      id: newId(),
      deviceCodeHash: hashToken(deviceCode),
      userCodeHash: hashUserCode(call, userCode),
      clientId: call.client.id,
      applicationId: call.application.id,
      status: 'PENDING',
      encryptedRequest: encryptRequest(call, request),
      intervalSeconds: INTERVAL_SECONDS,
      createdAt: now,
      expiresAt: addSeconds(now, deviceLimits.codeSeconds.max),
    })
    .onConflict((conflict) => conflict.column('userCodeHash').doNothing())
    .returning('id')
    .executeTakeFirst();
  return stored ? userCode : store(call, deviceCode, request);
}

/** Answers a device authorization request (RFC 8628, section 3.1). */
export async function startDeviceFlow(
  outer: ClientCall,
  parameters: Parameters,
): Promise<z.output<typeof deviceAuthorization>> {
  const { client, config } = outer;
  if (!client.grantTypes.includes('DEVICE_CODE')) {
    throw new OAuthError('unauthorized_client', 'This client may not use the device flow.');
  }
  await limitByIp(outer, 'deviceFlow');

  const target = await chooseTarget(outer, client, {
    resource: readParameter(parameters, 'resource'),
    scope: readParameter(parameters, 'scope'),
  });
  const { application } = target;
  const call = { ...outer, application };
  const request = readRequest(call, target, parameters);

  const deviceCode = randomToken();
  const userCode = await store(call, deviceCode, request);
  const page = endpointUrl(config, 'deviceVerification');

  return {
    device_code: deviceCode,
    user_code: userCode,
    verification_uri: page,
    verification_uri_complete: withParameters(page, {
      user_code: userCode,
      applicationId: application.isDefault ? null : application.id,
      locale: request.wishes.locale,
    }),
    expires_in: deviceLimits.codeSeconds.max,
    interval: INTERVAL_SECONDS,
  };
}
