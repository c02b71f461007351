import { setHook } from '../../../../../src/features/admin/hooks/set-hook.ts';
import { asOperator } from '../../../../kit/areas/superadmin.js';
import { superadmin } from '../callers.js';

const changes = { allow: superadmin, stepUp: true };
const keyOf = (w) => ({ applicationId: w.sibling.id, kind: 'BEFORE_TOKEN' });

/** A hook that is turned off. Its URL is one that the server may not call, so a test sends nothing. */
async function existing(w) {
  const call = await asOperator(w.postern);
  const outbound = { findUrlProblem: () => undefined };
  await setHook({ ...call, outbound }, { ...keyOf(w), url: w.postern.url, enabled: false });
  return keyOf(w);
}

export default {
  hooks: { allow: superadmin },
  setHook: { ...changes, input: async (w) => ({ ...(await existing(w)), onFailure: 'OPEN' }) },
  deleteHook: { ...changes, input: existing },
  rotateHookSecret: { ...changes, input: existing },
  testHook: { allow: superadmin, input: existing },
};
