import { setTemplate } from '../../../../kit/areas/claims.js';
import { superadmin } from '../callers.js';

const reads = { allow: superadmin };
const changes = { allow: superadmin, stepUp: true };

export default {
  applicationClaimTemplate: {
    ...reads,
    args: async (w) => {
      await setTemplate(w.postern, { tier: 'free' });
      return {};
    },
  },
  claimsPreview: { ...reads, input: (w) => ({ userId: w.owner.id }) },
  setClaimTemplate: { ...changes, input: { template: { tier: 'free' } } },
  deleteClaimTemplate: { ...changes, input: {} },
};
