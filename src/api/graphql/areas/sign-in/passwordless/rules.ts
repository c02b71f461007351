import { anyone } from '../../../rules/callers.ts';
import type { Rules } from '../../../rules/rule.ts';

export const passwordlessRules: Rules = {
  Mutation: {
    requestMagicLink: anyone,
    signInWithMagicLink: anyone,
    requestEmailCode: anyone,
    signInWithEmailCode: anyone,
    startPasskeySignIn: anyone,
    signInWithPasskey: anyone,
    exchangeSignInCode: anyone,
  },
};
