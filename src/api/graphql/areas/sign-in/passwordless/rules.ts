import { withBotCheck } from '../../../rules/bot-check.ts';
import { anyone } from '../../../rules/callers.ts';
import type { Rules } from '../../../rules/rule.ts';

export const passwordlessRules: Rules = {
  Mutation: {
    requestMagicLink: withBotCheck(anyone),
    signInWithMagicLink: anyone,
    requestEmailCode: withBotCheck(anyone),
    signInWithEmailCode: anyone,
    startPasskeySignIn: anyone,
    signInWithPasskey: anyone,
    exchangeSignInCode: anyone,
  },
};
