import { forbidden } from '../../../platform/errors/errors.ts';
import { requireUser } from '../../http/http-call.ts';
import type { Rule } from './rule.ts';

export const anyone: Rule = { who: 'Anyone', isPublic: true, check: () => {} };

/** For a field that serves strangers too, and does more for a caller whom it knows. */
export const anyoneOrSignedIn: Rule = {
  who: 'Anyone; a credential, if sent, must be good',
  check(context) {
    if (context.credentialError) throw context.credentialError;
  },
};

export const signedIn: Rule = {
  who: 'A signed-in user',
  check: (context) => void requireUser(context),
};

export const superadmin: Rule = {
  who: 'A superadmin',
  check(context) {
    if (!requireUser(context).user.superadmin) {
      throw forbidden('SUPERADMIN_REQUIRED', 'Only a superadmin may do this.');
    }
  },
};
