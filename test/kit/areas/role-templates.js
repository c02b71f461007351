import { mutation } from '../client.js';

const TEMPLATE = 'slug name description permissions overrideCount version';
const change = (name, inputType) => mutation(name, inputType, `roleTemplate { ${TEMPLATE} }`);

export const ROLE_TEMPLATES = `{ roleTemplates { ${TEMPLATE} } }`;
export const CREATE_TEMPLATE = change('createRoleTemplate', 'CreateRoleTemplateInput');
export const UPDATE_TEMPLATE = change('updateRoleTemplate', 'UpdateRoleTemplateInput');
export const DELETE_TEMPLATE = mutation('deleteRoleTemplate', 'RoleTemplateInput');
