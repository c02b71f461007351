import {
  adminKeys,
  admins,
  backend,
  backendReaders,
  keys,
  members,
  owners,
  superadmins,
  users,
} from '../callers.js';

const inOrg =
  (more) =>
  ({ organizationId }) => ({ organizationId, ...more });
const target = (more) => (w) => ({
  organizationId: w.organizationId,
  userId: w.target.id,
  ...more,
});
const byId = (w) => ({ id: w.organizationId });
const parent = (w) => `organization(id: "${w.organizationId}")`;
const role = async (w) => ({
  ...inOrg()(w),
  roleId: (await w.org.addRole('clerk', ['org.read'])).id,
});

const readers = [...members, ...keys, ...adminKeys];
const managers = [...admins, ...keys, 'adminKey'];
const planners = [...managers, 'readOnlyKey'];
const realMembers = ['member', 'admin', 'owner'];

export default {
  organization: { allow: readers, args: byId },
  Organization: { allow: readers, args: byId },
  organizations: { allow: users },
  'User.organizations': {
    allow: ['member', ...backendReaders],
    parent: (w) => `user(id: "${w.member.id}")`,
    except: { otherDirectory: null },
  },
  myMemberships: { allow: users },
  suggestedOrganizationId: {
    allow: users,
    except: Object.fromEntries(users.map((name) => [name, null])),
  },
  directoryOrganizations: { allow: [...superadmins, ...adminKeys] },
  capabilities: { allow: [...users, ...keys, ...adminKeys] },
  createOrganization: { allow: users, input: { name: 'New' } },
  updateOrganization: { allow: managers, input: inOrg({ name: 'Renamed' }) },
  deleteOrganization: { allow: owners, stepUp: true, input: inOrg() },
  deleteDirectoryOrganization: { allow: backend, stepUp: true, input: inOrg() },
  switchOrganization: { allow: members, input: inOrg() },
  leaveOrganization: { allow: realMembers, input: inOrg() },
  setHomeOrganization: { allow: realMembers, input: inOrg() },

  'Organization.members': { allow: readers, parent },
  'Organization.member': { allow: readers, parent, args: (w) => ({ userId: w.target.id }) },
  'Organization.memberImpact': { allow: planners, parent, args: (w) => ({ userId: w.target.id }) },
  setMemberRoles: { allow: managers, input: target({ roleSlugs: ['admin'] }) },
  transferOwnership: { allow: [...owners, 'adminKey'], input: target() },
  suspendMember: { allow: managers, input: target() },
  reactivateMember: { allow: managers, input: target() },
  removeMember: { allow: managers, input: target() },

  permissions: { allow: [...users, ...keys, ...adminKeys] },
  'Organization.roles': { allow: readers, parent },
  'Organization.assignableRoles': { allow: planners, parent },
  createRole: {
    allow: managers,
    input: inOrg({ slug: 'clerk', name: 'Clerk', permissions: ['org.read'] }),
  },
  updateRole: { allow: managers, input: async (w) => ({ ...(await role(w)), name: 'Scribe' }) },
  deleteRole: { allow: managers, input: role },
};
