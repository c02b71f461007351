import { errorTexts } from '../../platform/errors/error-texts.ts';
import { forbidden, type PosternError } from '../../platform/errors/errors.ts';
import { type HasPlan, planOf } from './plan.ts';

export function ssoNotInPlan(): PosternError {
  return forbidden('SSO_NOT_IN_PLAN', errorTexts.ssoNotInPlan());
}

export function requireSsoInPlan(organization: HasPlan): void {
  if (!planOf(organization).allowSso) throw ssoNotInPlan();
}
