import { GATE_RESULT } from '../../../kit/areas/mfa.js';
import { newSuperadmin } from '../../../kit/areas/superadmin.js';
import { mutation } from '../../../kit/client.js';

const CREATE_CODE = mutation('createInviteCode', 'CreateInviteCodeInput', '__typename');
const SIGN_IN = mutation('signInWithInviteCode', 'SignInWithInviteCodeInput', GATE_RESULT);

// Of the two kinds of invitation, only a mailed invite code opens an account that is in use.
export default {
  amr: ['email'],
  except: { unverified: 'SignedIn' },

  async prepare(postern, { email }) {
    await (await newSuperadmin(postern)).get(CREATE_CODE, { input: { email } });
    const { text } = await postern.mail.take(email, /invit/i);
    const [inviteCode] = /\b[0-9A-Z]{4}(-[0-9A-Z]{4})+\b/.exec(text);

    return () => postern.api.send(SIGN_IN, { input: { inviteCode } });
  },
};
