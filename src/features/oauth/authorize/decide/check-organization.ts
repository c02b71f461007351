import { requireAdmittedApp } from '../../../../core/oauth/organization-apps.ts';
import { transaction } from '../../../../db/database.ts';
import { PosternError } from '../../../../platform/errors/errors.ts';
import { organizationRefused } from './choose-organization.ts';
import type { Step } from './step.ts';

/** Spares the person a consent that their organization would overrule. `signIn` checks it again. */
export const checkOrganization: Step = async (call, attempt) => {
  const { client, browser, organization } = attempt;
  if (!(client.thirdParty && organization)) return undefined;

  try {
    const member = { organizationId: organization.id, userId: browser.userId };
    await transaction(call, (tx) => requireAdmittedApp(tx, client, member));
    return undefined;
  } catch (error) {
    const reason = error instanceof PosternError && error.details.reason;
    if (reason === 'APP_FORBIDDEN') return organizationRefused(attempt, 'CLIENT_FORBIDDEN');
    if (reason === 'APP_NOT_APPROVED') return organizationRefused(attempt, 'CLIENT_NOT_APPROVED');
    throw error;
  }
};
