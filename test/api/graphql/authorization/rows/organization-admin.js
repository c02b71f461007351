import {
  adminKeys,
  admins,
  backend,
  backendReaders,
  keys,
  members,
  superadmins,
} from '../callers.js';

const inOrg = ({ organizationId }) => ({ organizationId });
const organization = (w) => `organization(id: "${w.organizationId}")`;
const member = (w) => [organization(w), `member(userId: "${w.target.id}")`];
const counts = { allow: [...superadmins, ...adminKeys], parent: () => 'directoryCounts' };
const readers = [...members, ...keys, ...adminKeys];

export default {
  createOrganizationForOwner: {
    allow: backend,
    input: (w) => ({ ownerId: w.target.id, name: 'New' }),
  },
  addMember: {
    allow: backend,
    input: (w) => ({ ...inOrg(w), userId: w.callers.otherOwner.id }),
  },
  suspendOrganization: { allow: backend, stepUp: true, input: inOrg },
  restoreOrganization: { allow: backend, input: inOrg },

  organizationBySlug: {
    allow: backendReaders,
    args: (w) => ({ slug: w.org.slug }),
    except: { otherDirectory: null },
  },
  organizationByExternalId: {
    allow: backendReaders,
    async args({ postern, organizationId }) {
      await postern.sql(`update organizations set external_id = 'cus_1' where id = $1`, [
        organizationId,
      ]);
      return { externalId: 'cus_1' };
    },
    except: { otherDirectory: null },
  },
  userMemberships: { allow: backendReaders, args: (w) => ({ userId: w.target.id }) },

  directoryCounts: { allow: counts.allow },
  'DirectoryCounts.users': counts,
  'DirectoryCounts.organizations': counts,
  'DirectoryCounts.members': counts,
  'Organization.memberCount': { allow: backendReaders, parent: organization },
  'Member.user': { allow: backendReaders, parent: member },

  updateMember: {
    allow: [...admins, ...keys, 'adminKey'],
    input: (w) => ({ ...inOrg(w), userId: w.target.id, metadata: { desk: 4 } }),
  },
  'Organization.metadata': { allow: readers, parent: organization },
  'Organization.adminMetadata': { allow: backendReaders, parent: organization },
  'Member.metadata': { allow: readers, parent: member },
  'Member.adminMetadata': { allow: backendReaders, parent: member },
};
