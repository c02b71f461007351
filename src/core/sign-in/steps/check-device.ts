import { acceptDeviceProof, readDeviceProof, requireDevice } from '../../devices/device-proof.ts';
import type { Step } from '../step.ts';

/**
 * Binds the sign-in to a device if the request has a valid device proof. The device's id is saved
 * in the proof, so it is kept when the sign-in resumes from a ticket.
 */
export const checkDevice: Step = async (tx, attempt) => {
  const { user, proof } = attempt;

  if (proof.deviceId) {
    // The device may have been revoked since the ticket was issued.
    await requireDevice(tx, user.id, proof.deviceId);
  } else if (tx.remote.deviceProof) {
    const deviceProof = readDeviceProof(tx.remote.deviceProof);
    await acceptDeviceProof(tx, user.id, deviceProof);
    attempt.proof = { ...proof, deviceId: deviceProof.deviceId };
  }
  return undefined;
};
