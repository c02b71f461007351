import { mutation } from '../client.js';
import { newAdminKey } from './admin-keys.js';

export const PLAN = 'plan { features seatLimit allowSso allowScim }';
export const NO_PLAN = { features: [], seatLimit: null, allowSso: true, allowScim: true };

export const SET_PLAN = mutation(
  'setOrganizationPlan',
  'SetOrganizationPlanInput',
  `organization { version seatsUsed ${PLAN} }`,
);

/** An admin key. `setPlan` and `read` give an organization's `plan`, `seatsUsed` and `version`. */
export async function newBilling(postern, options) {
  const key = await newAdminKey(postern, options);

  return {
    ...key,
    setPlan: async ({ id }, plan) =>
      (await key.get(SET_PLAN, { input: { organizationId: id, ...plan } })).organization,
    read: ({ id }) => key.get(`{ organization(id: "${id}") { version seatsUsed ${PLAN} } }`),
  };
}
