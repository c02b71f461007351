import type { FastifyInstance } from 'fastify';
import type { Runtime } from '../../../db/runtime.ts';
import { confirmEmailChangeSteps } from './confirm-email-change.ts';
import { invitationSteps } from './invitation.ts';
import { linkRoute } from './link-route.ts';
import { magicLinkRoute } from './magic-link.ts';
import { resetPasswordSteps } from './reset-password.ts';
import { verifyEmailSteps } from './verify-email.ts';

export function accountLinkRoutes(app: FastifyInstance, runtime: Runtime): void {
  linkRoute(app, runtime, 'verifyEmail', verifyEmailSteps);
  linkRoute(app, runtime, 'resetPassword', resetPasswordSteps);
  linkRoute(app, runtime, 'confirmEmailChange', confirmEmailChangeSteps);
  linkRoute(app, runtime, 'invitation', invitationSteps);
  magicLinkRoute(app, runtime);
}
