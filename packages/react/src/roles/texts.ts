import { defineTexts } from '../texts/define-texts.ts';

export const texts = defineTexts('roles', {
  title: 'Roles',
  lead: 'A role is a set of permissions. A member can do what any of their roles allows.',
  all: 'All roles',
  empty: 'There are no roles.',
  cannotList:
    'You can create roles. To see and edit the existing ones, ask an owner for the permission “View roles”.',
  builtIn: 'Built in',
  fromTemplate: 'The application defines this role, so you cannot edit or delete it.',
  count_one: '{count} permission',
  count_other: '{count} permissions',
  none: 'No permissions',
  view: 'View',
  viewNamed: 'View {name}',
  permissions: 'Permissions',

  create: 'Create role',
  created: 'The role {name} was created.',
  name: 'Name',
  slug: 'Identifier',
  slugHint:
    'How your code names the role: lower-case letters, digits and hyphens. It cannot be changed later.',
  slugTaken: 'Another role has the identifier {slug}. Choose a different one.',
  description: 'Description',

  edit: 'Edit',
  editNamed: 'Edit {name}',
  save: 'Save',
  saved: 'The role {name} was saved.',
  stopsGrowing:
    'Once you change its permissions, this built-in role no longer gets new permissions by itself.',
  ownRole: 'You have this role, so you may lose what you take from it.',
  changedMeanwhile:
    'Someone else has changed this role. The form now shows their changes together with yours.',
  notSaved: 'Nothing was saved, because the role had changed. Check it, and save again.',
  gone: 'This role has been deleted.',

  delete: 'Delete',
  deleteNamed: 'Delete {name}',
  deleteTitle: 'Delete “{name}”?',
  deleteWarning:
    'Everyone who has the role {name} loses it at once, and it is taken off pending invitations. This cannot be undone.',
  deleted: 'The role {name} was deleted.',
});
