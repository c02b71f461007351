import { SIGN_IN_TO_GATE } from '../../../kit/areas/mfa.js';
import { PASSWORD } from '../../../kit/people.js';

export default {
  amr: ['pwd'],
  except: { locked: 'INVALID_CREDENTIALS' },

  prepare({ api }, { email }) {
    return () => api.send(SIGN_IN_TO_GATE, { input: { email, password: PASSWORD } });
  },
};
