import { z } from 'zod';
import type { DeviceCode } from '../../../db/entities/device-code.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { authorizationRequest } from '../authorize/request.ts';

const PURPOSE = 'device-request';

/** What a device has asked for, and from where. */
const deviceRequest = z.object({
  /** The part that goes into the request on `/login`. */
  wishes: authorizationRequest.omit({ clientId: true, startedAt: true, ending: true }),
  audience: z.string(),
  nonce: z.string().optional(),
  ip: z.string().nullable(),
  country: z.string().nullable(),
});

export type DeviceRequest = z.output<typeof deviceRequest>;

export function encryptRequest({ secrets }: Runtime, request: DeviceRequest): string {
  return secrets.encrypt(PURPOSE, JSON.stringify(request));
}

export function requestOf({ secrets }: Runtime, { encryptedRequest }: DeviceCode): DeviceRequest {
  return deviceRequest.parse(JSON.parse(secrets.decrypt(PURPOSE, encryptedRequest)));
}
