/** The rules of an organization, written down apart from the server. People are numbers. */

export const POWERS = [
  'members.invite',
  'members.update',
  'members.remove',
  'roles.manage',
  'api_keys.manage',
  'org.delete',
  'orders.write',
];

const NEEDS = {
  setRoles: 'members.update',
  suspend: 'members.update',
  reactivate: 'members.update',
  remove: 'members.remove',
  invite: 'members.invite',
  resend: 'members.invite',
  revoke: 'members.invite',
  createRole: 'roles.manage',
  updateRole: 'roles.manage',
  deleteRole: 'roles.manage',
  createKey: 'api_keys.manage',
};

class Refusal extends Error {}

function refuseIf(condition, reason) {
  if (condition) throw new Refusal(reason);
}

/** `roles` maps slugs to permissions. The other maps are by person, with their newest key first. */
export class Model {
  members = new Map();
  invitations = new Map();
  keys = new Map();
  removals = [];

  constructor(roles) {
    this.roles = roles;
  }

  /** Applies a step if the rules allow it, and gives 'OK' or the reason why they do not. */
  apply(step) {
    try {
      const needed = NEEDS[step.kind];
      refuseIf(needed && !this.held(step).includes(needed), 'NO_ACCESS');
      this[step.kind](step);
      return 'OK';
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  }

  activeRoles(person) {
    const member = this.members.get(person);
    return member?.active ? member.slugs : [];
  }

  held({ actor, key }) {
    const own = this.activeRoles(actor).flatMap((slug) => this.roles.get(slug));
    return key ? own.filter((one) => !key.revoked && key.scopes.includes(one)) : own;
  }

  checkHeld(by, permissions) {
    refuseIf(
      permissions.some((one) => !this.held(by).includes(one)),
      'PERMISSION_NOT_HELD',
    );
  }

  checkOwner({ actor, key }, slugs) {
    refuseIf(
      slugs.includes('owner') && (key || !this.activeRoles(actor).includes('owner')),
      'OWNER_REQUIRED',
    );
  }

  checkGrant(by, slugs) {
    refuseIf(
      slugs.some((slug) => !this.roles.has(slug)),
      'BAD_USER_INPUT',
    );
    this.checkOwner(by, slugs);
    this.checkHeld(
      by,
      slugs.flatMap((slug) => this.roles.get(slug)),
    );
  }

  checkDispensable(person) {
    const owners = [...this.members.keys()].filter((one) =>
      this.activeRoles(one).includes('owner'),
    );
    refuseIf(owners.length === 1 && owners[0] === person, 'LAST_OWNER');
  }

  target(step, from = this.members) {
    const found = from.get(step.target);
    refuseIf(!found, 'NOT_FOUND');
    this.checkOwner(step, found.slugs);
    return found;
  }

  drop(person) {
    this.checkDispensable(person);
    this.members.delete(person);
    for (const key of this.keys.get(person) ?? []) key.revoked = true;
  }

  setRoles(step) {
    const member = this.target(step);
    this.checkGrant(
      step,
      step.slugs.filter((slug) => !member.slugs.includes(slug)),
    );
    if (!step.slugs.includes('owner')) this.checkDispensable(step.target);
    member.slugs = step.slugs;
  }

  suspend(step) {
    const member = this.target(step);
    this.checkDispensable(step.target);
    member.active = false;
  }

  reactivate(step) {
    const member = this.target(step);
    if (!member.active) this.checkGrant(step, member.slugs);
    member.active = true;
  }

  remove(step) {
    const by = step.key ?? step.actor;
    const isRepeat = this.removals.some((one) => one.by === by && one.target === step.target);
    if (isRepeat && !this.members.has(step.target)) return;

    this.target(step);
    this.drop(step.target);
    this.removals.push({ by, target: step.target });
  }

  leave({ actor, key }) {
    refuseIf(key || !this.members.get(actor)?.active, 'NO_ACCESS');
    this.drop(actor);
  }

  invite(step) {
    const { actor, key, target, slugs } = step;
    this.checkOwner(step, this.invitations.get(target)?.slugs ?? []);
    this.checkGrant(step, slugs);
    refuseIf(
      this.members.has(target),
      this.members.get(target)?.active ? 'ALREADY_MEMBER' : 'BAD_USER_INPUT',
    );
    this.invitations.set(target, { actor, key, slugs });
  }

  resend(step) {
    this.invite({ ...step, slugs: this.target(step, this.invitations).slugs });
  }

  revoke(step) {
    this.target(step, this.invitations);
    this.invitations.delete(step.target);
  }

  /** It works if its inviter could send it now. */
  accept({ target }) {
    const invitation = this.invitations.get(target);
    refuseIf(
      !invitation || this.apply({ ...invitation, kind: 'invite', target }) !== 'OK',
      'INVALID_TOKEN',
    );
    this.invitations.delete(target);
    this.members.set(target, { slugs: invitation.slugs, active: true });
  }

  createRole(step) {
    this.checkHeld(step, step.permissions);
    refuseIf(this.roles.has(step.slug), 'SLUG_TAKEN');
    this.roles.set(step.slug, step.permissions);
  }

  updateRole(step) {
    const before = this.roles.get(step.slug);
    refuseIf(!before, 'NOT_FOUND');
    refuseIf(step.slug === 'owner', 'ROLE_PROTECTED');
    this.checkHeld(
      step,
      step.permissions.filter((one) => !before.includes(one)),
    );
    this.roles.set(step.slug, step.permissions);
  }

  deleteRole({ slug }) {
    refuseIf(!this.roles.has(slug), 'NOT_FOUND');
    refuseIf(['owner', 'admin', 'member'].includes(slug), 'ROLE_PROTECTED');
    this.roles.delete(slug);
    for (const holder of [...this.members.values(), ...this.invitations.values()]) {
      holder.slugs = holder.slugs.filter((one) => one !== slug);
    }
  }

  createKey(step) {
    refuseIf(step.key, 'NO_ACCESS');
    this.checkHeld(step, step.permissions);
    this.keys.set(step.actor, [{ scopes: step.permissions }, ...(this.keys.get(step.actor) ?? [])]);
  }
}
