import { superadmin } from '../callers.js';

const reads = { allow: superadmin };
const changes = { allow: superadmin, stepUp: true };

export default {
  claimTemplate: reads,
  claimsPreview: { ...reads, input: (w) => ({ userId: w.owner.id }) },
  setClaimTemplate: { ...changes, input: { template: { tier: 'free' } } },
  deleteClaimTemplate: { ...changes, input: {} },
};
