import { setClaimTemplate } from '../../../src/features/admin/claims/claim-templates.ts';
import { REFRESH, sessionOf } from '../people.js';
import { newSiblingApplication } from './applications.js';
import { asOperator } from './superadmin.js';

/** Does what `postern claims set` does, by default in the default application. */
export async function setTemplate(postern, template, applicationId) {
  await setClaimTemplate(await asOperator(postern), { applicationId, template });
}

/** Another application of the default directory, so that tests do not share a template. */
export async function newApplicationWith(postern, template) {
  const application = await newSiblingApplication(postern);
  await setTemplate(postern, template, application.id);
  return application;
}

export async function refreshed(api, { refreshToken }) {
  return sessionOf(api, await api.get(REFRESH, { input: { refreshToken } }));
}

/** Stores `metadata` or `admin_metadata` of a user or an organization. */
export function store(postern, table, { id }, column, value) {
  return postern.sql(`update ${table} set ${column} = $2 where id = $1`, [
    id,
    JSON.stringify(value),
  ]);
}
