export const roleTemplateEvents = {
  'role_template.created': 'A role template was made. Has `slug` and `permissions`.',
  'role_template.updated': 'A role template changed. Has `slug`, `fields` and `permissions`.',
  'role_template.deleted': 'The role template `slug` was deleted.',
};
