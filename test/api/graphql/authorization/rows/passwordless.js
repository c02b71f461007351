import { mutation } from '../../../../kit/client.js';
import { everyone, everyoneHere } from '../callers.js';

const address = (w) => ({ email: w.target.email });

async function request(w, name, inputType) {
  // An earlier row's mail that is still queued could arrive after this one.
  await w.postern.mail.all(w.target.email);
  await w.api.get(mutation(name, inputType), { input: address(w) });
  return w.postern.mail.take(w.target.email);
}

export default {
  requestMagicLink: { allow: everyone, input: address },
  signInWithMagicLink: {
    allow: everyoneHere,
    input: async (w) => ({
      token: (await request(w, 'requestMagicLink', 'RequestMagicLinkInput')).token,
    }),
    except: { otherDirectory: 'INVALID_TOKEN' },
  },
  requestEmailCode: { allow: everyone, input: address },
  signInWithEmailCode: {
    allow: everyoneHere,
    input: async (w) => ({
      ...address(w),
      code: (await request(w, 'requestEmailCode', 'EmailInput')).code,
    }),
    except: { otherDirectory: 'INVALID_CODE' },
  },
};
