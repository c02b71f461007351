import { acceptDeviceProof, readDeviceProof, requireDevice } from '../../devices/device-proof.ts';
import type { Step } from '../step.ts';

/** Binds the sign-in to a device that proves its key. A ticket carries that on to the next step. */
export const checkDevice: Step = async (tx, attempt) => {
  const { user, proof } = attempt;

  if (proof.deviceId) {
    // It may have been revoked since the ticket was issued.
    await requireDevice(tx, user.id, proof.deviceId);
  } else if (tx.remote.deviceProof) {
    const shown = readDeviceProof(tx.remote.deviceProof);
    await acceptDeviceProof(tx, user.id, shown);
    attempt.proof = { ...proof, deviceId: shown.deviceId };
  }
  return undefined;
};
