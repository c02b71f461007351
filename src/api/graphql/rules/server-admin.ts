import { isInDefaultDirectory } from '../../../features/admin/applications/call-in-application.ts';
import { forbidden } from '../../../platform/errors/errors.ts';
import { requireUser } from '../../http/http-call.ts';
import type { Rule } from './rule.ts';

/** A superadmin of any other directory has authority over that directory alone. */
export const serverAdmin: Rule = {
  who: 'A superadmin of the default directory',
  async check(context) {
    if (requireUser(context).user.superadmin && (await isInDefaultDirectory(context))) return;

    throw forbidden(
      'SUPERADMIN_REQUIRED',
      'Only a superadmin of the default directory may do this.',
    );
  },
};
