import type { ContinueAuthorizationInput } from '../../../generated/types.ts';
import { anyone, signedIn } from '../../../rules/callers.ts';
import { type Rule, type Rules, when } from '../../../rules/rule.ts';

type DecisionArgs = { input: Pick<ContinueAuthorizationInput, 'decision'> };

function denies({ input }: Partial<DecisionArgs>): boolean {
  return input?.decision === 'DENY';
}

const signedInOrDenying: Rule<DecisionArgs> = {
  ...when<DecisionArgs>(
    `${signedIn.who}, or for DENY the holder of the request's token`,
    (_, args) => !denies(args),
    signedIn,
  ),
  isPublicWith: denies,
};

export const authorizationRules: Rules = {
  Query: { authorizationRequest: { ...anyone, who: "The holder of the request's token" } },
  Mutation: { continueAuthorization: signedInOrDenying },
};
