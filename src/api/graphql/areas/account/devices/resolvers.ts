import { signedInAs } from '../../../../../core/call/actor-traits.ts';
import { signedInUser } from '../../../../../core/call/call.ts';
import { publishedUrl } from '../../../../../core/devices/ca/ca.ts';
import { createDeviceChallenge } from '../../../../../core/devices/device-proof.ts';
import {
  findActiveCertificates,
  issueCertificate,
} from '../../../../../features/account/devices/certificates.ts';
import {
  distrustDevice,
  listDevices,
  revokeDevice,
  trustDevice,
} from '../../../../../features/account/devices/manage-devices.ts';
import { registerDevice } from '../../../../../features/account/devices/register-device.ts';
import { describeUserAgent } from '../../../../../platform/formats/describe-user-agent.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';
import { batched } from '../../loaders.ts';

type HasUserAgent = { userAgent?: string | null };

const loadCertificate = batched(findActiveCertificates);

const software = {
  browser: async ({ userAgent }: HasUserAgent) => (await describeUserAgent(userAgent)).browser,
  system: async ({ userAgent }: HasUserAgent) => (await describeUserAgent(userAgent)).system,
};

export const deviceResolvers: Resolvers = {
  Query: {
    devices: (_, { userId }, context) =>
      listDevices(context, userId ?? signedInUser(context).user.id),
  },

  Mutation: {
    createDeviceChallenge: (_, __, context) => createDeviceChallenge(context),
    revokeDevice: (_, { input }, context) => done(revokeDevice(context, input.deviceId)),

    registerDevice: async (_, { input }, context) => ({
      device: await registerDevice(context, input),
    }),
    trustDevice: async (_, { input }, context) => ({
      device: await trustDevice(context, input.deviceId),
    }),
    distrustDevice: async (_, { input }, context) => ({
      device: await distrustDevice(context, input.deviceId),
    }),
    issueDeviceCertificate: async (_, { input }, context) => ({
      offlineCertificate: await issueCertificate(context, input),
    }),
  },

  Device: {
    ...software,
    current: ({ id }, _, { actor }) => signedInAs(actor)?.session.deviceId === id,
    trusted: ({ trustedAt }) => Boolean(trustedAt),
    offlineCertificate: async ({ id }, _, context) => (await loadCertificate(context, id)) ?? null,
  },

  DeviceCertificate: {
    authorityUrl: ({ directoryId }, _, context) => publishedUrl(context, directoryId, 'ca.pem'),
    revocationListUrl: ({ directoryId }, _, context) =>
      publishedUrl(context, directoryId, 'crl.pem'),
  },

  Session: software,
  TrustedBrowser: software,
  AuditEvent: software,
};
