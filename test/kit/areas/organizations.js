import { mutation } from '../client.js';
import { newEmail, newPerson, RESULT, sessionOf } from '../people.js';

const ORGANIZATION = 'organization { id name slug requireMfa version }';
const MEMBER = 'member { userId email status roles { slug } }';
const ROLE = 'role { id slug name description builtIn permissions version }';
const INVITATION = 'invitation { id email roleSlugs status inviterId expiresAt }';
const GRANT = 'accessToken expiresIn';

export const CREATE_ORGANIZATION = mutation(
  'createOrganization',
  'CreateOrganizationInput',
  ORGANIZATION,
);
export const UPDATE_ORGANIZATION = mutation(
  'updateOrganization',
  'UpdateOrganizationInput',
  ORGANIZATION,
);
export const DELETE_ORGANIZATION = mutation('deleteOrganization', 'OrganizationInput', GRANT);
export const SWITCH = mutation('switchOrganization', 'SwitchOrganizationInput', GRANT);
export const LEAVE = mutation('leaveOrganization', 'OrganizationInput', GRANT);
export const SET_HOME = mutation('setHomeOrganization', 'SetHomeOrganizationInput');

export const CREATE_ROLE = mutation('createRole', 'CreateRoleInput', ROLE);
export const UPDATE_ROLE = mutation('updateRole', 'UpdateRoleInput', ROLE);
export const DELETE_ROLE = mutation('deleteRole', 'RoleInput');

export const SET_ROLES = mutation('setMemberRoles', 'SetMemberRolesInput', MEMBER);
export const SUSPEND = mutation('suspendMember', 'MemberInput', MEMBER);
export const REACTIVATE = mutation('reactivateMember', 'MemberInput', MEMBER);
export const REMOVE_MEMBER = mutation('removeMember', 'MemberInput');

export const INVITE = mutation('inviteMember', 'InviteMemberInput', INVITATION);
export const RESEND_INVITATION = mutation('resendInvitation', 'InvitationInput', INVITATION);
export const REVOKE_INVITATION = mutation('revokeInvitation', 'InvitationInput');
export const ACCEPT_INVITATION = mutation('acceptInvitation', 'TokenInput', ORGANIZATION);
export const SIGN_UP_INVITED = mutation(
  'signUpWithInvitation',
  'SignUpWithInvitationInput',
  RESULT,
);

export const CAPABILITIES = '{ capabilities { organization { id } roleSlugs permissions } }';

/** The same person and session, with a token for that organization. */
export async function switchTo(person, organizationId) {
  const { accessToken } = await person.get(SWITCH, { input: { organizationId } });
  const { id, email, refreshToken } = person;
  return sessionOf(person, { accessToken, refreshToken, user: { id, email } });
}

/**
 * An organization with its `id`, `name` and `slug`, and its `owner`, who has it active:
 *
 *     const acme = await newOrganization(postern);
 *     const admin = await acme.addMember(['admin']);
 *     await acme.send(admin, SUSPEND, { userId });
 */
export async function newOrganization(postern, { api = postern.api, owner, ...input } = {}) {
  const founder = owner ?? (await newPerson(postern, { api }));
  const { organization } = await founder.get(CREATE_ORGANIZATION, {
    input: { name: 'Acme', ...input },
  });
  const organizationId = organization.id;
  const variables = (more) => ({ input: { organizationId, ...more } });

  const kit = {
    ...organization,
    owner: await switchTo(founder, organizationId),

    /** Like a client's `send` and `get`, with `organizationId` added to the input. */
    send: (caller, document, more) => caller.send(document, variables(more)),
    get: (caller, document, more) => caller.get(document, variables(more)),

    /** The invitation, with the `token` and `link` of its mail. */
    async invite(email = newEmail(), roleSlugs = ['member'], inviter = kit.owner) {
      const { invitation } = await kit.get(inviter, INVITE, { email, roleSlugs });
      const { token, link } = await postern.mail.take(invitation.email, /invited/);
      return { ...invitation, token, link };
    },

    /** A person, by default a new one, who has accepted these roles and switched here. */
    async addMember(roleSlugs = ['member'], person) {
      const member = person ?? (await newPerson(postern, { api }));
      const { token } = await kit.invite(member.email, roleSlugs);
      await member.get(ACCEPT_INVITATION, { input: { token } });
      return switchTo(member, organizationId);
    },

    async addRole(slug, permissions) {
      return (await kit.get(kit.owner, CREATE_ROLE, { slug, name: slug, permissions })).role;
    },
  };
  return kit;
}
