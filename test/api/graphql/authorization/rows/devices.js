import { newDevice, newKeys, TRUST_DEVICE } from '../../../../kit/areas/devices.js';
import { backend, backendReaders, everyone, users } from '../callers.js';

const device = async (w) => (await newDevice(w.member)).input;

async function trustedDevice(w) {
  const input = await device(w);
  await w.superadmin.get(TRUST_DEVICE, { input });
  return input;
}

export default {
  devices: { allow: ['member', ...backendReaders], args: (w) => ({ userId: w.member.id }) },
  createDeviceChallenge: { allow: everyone },
  registerDevice: {
    allow: users,
    stepUp: true,
    input: { fingerprint: 'laptop', publicKey: newKeys().publicKey },
  },
  trustDevice: { allow: backend, stepUp: true, input: device },
  distrustDevice: { allow: backend, stepUp: true, input: trustedDevice },
  revokeDevice: { allow: ['member', ...backend], stepUp: true, input: device },
  issueDeviceCertificate: { allow: ['member'], stepUp: true, input: trustedDevice },
};
