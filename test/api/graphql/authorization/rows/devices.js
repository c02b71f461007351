import { newDevice, newKeys, TRUST_DEVICE } from '../../../../kit/areas/devices.js';
import { everyone, superadmin, users } from '../callers.js';

const device = async (w) => (await newDevice(w.member)).input;

async function trustedDevice(w) {
  const input = await device(w);
  await w.superadmin.get(TRUST_DEVICE, { input });
  return input;
}

export default {
  devices: { allow: ['member', ...superadmin], args: (w) => ({ userId: w.member.id }) },
  createDeviceChallenge: { allow: everyone },
  registerDevice: {
    allow: users,
    stepUp: true,
    input: { fingerprint: 'laptop', publicKey: newKeys().publicKey },
  },
  trustDevice: { allow: superadmin, stepUp: true, input: device },
  distrustDevice: { allow: superadmin, stepUp: true, input: trustedDevice },
  revokeDevice: { allow: ['member', ...superadmin], stepUp: true, input: device },
  issueDeviceCertificate: { allow: ['member'], stepUp: true, input: trustedDevice },
};
