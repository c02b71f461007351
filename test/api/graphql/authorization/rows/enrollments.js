import { CREATE_CODE, mailedInviteCode, STEP } from '../../../../core/applications/operations.js';
import { mutation } from '../../../../kit/client.js';
import { newEmail, PASSWORD } from '../../../../kit/people.js';
import { backend, backendReaders, everyoneHere } from '../callers.js';

const SIGN_IN = mutation('signInWithPassword', 'SignInWithPasswordInput', STEP);
const sibling = (w) => ({ applicationId: w.sibling.id });
const newCode = (w, input = {}) => w.superadmin.get(CREATE_CODE, { input });

const enrolledAs = (status) => async (w) => {
  await w.postern.sql(
    'insert into enrollments (id, application_id, user_id, status, created_at) values ($1, $2, $1, $3, now())',
    [w.target.id, w.sibling.id, status],
  );
  return { ...sibling(w), userId: w.target.id };
};

export default {
  enrollments: { allow: backendReaders, args: sibling },
  approveEnrollment: { allow: backend, input: enrolledAs('PENDING') },
  rejectEnrollment: { allow: backend, input: enrolledAs('PENDING') },
  suspendEnrollment: { allow: backend, input: enrolledAs('ACTIVE') },
  reinstateEnrollment: { allow: backend, input: enrolledAs('SUSPENDED') },

  inviteCodes: { allow: backendReaders, args: sibling },
  createInviteCode: { allow: backend, input: sibling },
  revokeInviteCode: {
    allow: backend,
    input: async (w) => ({
      ...sibling(w),
      inviteCodeId: (await newCode(w, sibling(w))).inviteCode.id,
    }),
  },
  signInWithInviteCode: {
    allow: everyoneHere,
    input: async (w) => {
      const email = newEmail();
      await newCode(w, { email });
      return { inviteCode: (await mailedInviteCode(w.postern, email)).code, password: PASSWORD };
    },
    except: { otherDirectory: 'INVALID_CODE' },
  },
  redeemInviteCode: {
    allow: everyoneHere,
    input: async (w) => {
      await w.postern.setPolicy({ signUpMode: 'INVITE_CODE' });
      await w.postern.sql('delete from enrollments where user_id = $1', [w.target.id]);
      const { ticket } = await w.api.get(SIGN_IN, {
        input: { email: w.target.email, password: PASSWORD },
      });
      return { ticket, inviteCode: (await newCode(w)).code };
    },
    except: { otherDirectory: 'INVALID_TOKEN' },
  },
};
