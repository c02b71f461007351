import { newEmail, PASSWORD } from '../../../../kit/people.js';
import { admins, everyoneHere, keys } from '../callers.js';

const inviters = [...admins, ...keys, 'adminKey'];
const unknownThere = { otherDirectory: 'INVALID_TOKEN' };
const token = async (w, email) => ({ token: (await w.org.invite(email)).token });
const invitation = async (w) => ({
  organizationId: w.organizationId,
  invitationId: (await w.org.invite()).id,
});

export default {
  'Organization.invitations': {
    allow: [...inviters, 'readOnlyKey'],
    parent: (w) => `organization(id: "${w.organizationId}")`,
  },
  inviteMember: {
    allow: inviters,
    input: ({ organizationId }) => ({ organizationId, email: newEmail(), roleSlugs: ['member'] }),
  },
  resendInvitation: { allow: inviters, input: invitation },
  revokeInvitation: { allow: inviters, input: invitation },
  invitationPreview: { allow: everyoneHere, args: (w) => token(w), except: unknownThere },
  acceptInvitation: {
    allow: ['otherOwner'],
    input: (w) => token(w, w.otherOwner.email),
    except: unknownThere,
  },
  declineInvitation: { allow: everyoneHere, input: (w) => token(w), except: unknownThere },
  signUpWithInvitation: {
    allow: everyoneHere,
    input: async (w) => ({ ...(await token(w)), password: PASSWORD }),
    except: unknownThere,
  },
};
