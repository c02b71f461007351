import { newThirdParty } from '../../../../kit/areas/provider/clients.js';
import { connectedAppsOf } from '../../../../kit/areas/provider/connected-apps.js';
import { newGrant } from '../../../../kit/areas/provider/grants.js';
import { admins, backend, backendReaders, keys, users } from '../callers.js';

async function connect({ postern, organizationId }, person) {
  const client = await newThirdParty(postern);
  await newGrant(postern, person, client, { organizationId });

  const [{ id }] = await connectedAppsOf(person);
  return { clientId: client.publicId, connectedAppId: id };
}

async function anApp(w) {
  return { organizationId: w.organizationId, clientId: (await connect(w, w.target)).clientId };
}

const managers = [...admins, ...keys, 'adminKey'];
const readers = [...managers, 'readOnlyKey'];

export default {
  connectedApps: { allow: users },
  userConnectedApps: { allow: backendReaders, args: (w) => ({ userId: w.target.id }) },
  revokeConnectedApp: {
    allow: ['member'],
    input: async (w) => ({ connectedAppId: (await connect(w, w.member)).connectedAppId }),
  },
  revokeUserConnectedApp: {
    allow: backend,
    input: async (w) => ({
      userId: w.target.id,
      connectedAppId: (await connect(w, w.target)).connectedAppId,
    }),
  },

  organizationApps: { allow: readers, args: ({ organizationId }) => ({ organizationId }) },
  organizationAppConsents: { allow: readers, args: anApp },
  approveApp: { allow: managers, input: anApp },
  forbidApp: { allow: managers, input: anApp },
  resetApp: { allow: managers, input: anApp },
  setAppPolicy: {
    allow: [...admins, 'adminKey'],
    stepUp: true,
    input: ({ organizationId }) => ({ organizationId, onlyApprovedApps: true }),
  },
};
