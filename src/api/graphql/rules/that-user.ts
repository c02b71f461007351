import { forbidden } from '../../../platform/errors/errors.ts';
import { requireUser } from '../../http/http-call.ts';
import type { Rule } from './rule.ts';

/** For a field of `User`, or one whose `id` names a user. It never asks whether they exist. */
export const thatUserOrSuperadmin: Rule = {
  who: 'That user, or a superadmin',
  check(context, args, parent) {
    const { user } = requireUser(context);
    if (user.superadmin || user.id === (args.id ?? Object(parent).id)) return;

    throw forbidden('PERMISSION_REQUIRED', 'You may not read this user.');
  },
};
