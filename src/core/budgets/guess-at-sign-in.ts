import { type Call, guessByIp, networkOfCall } from '../call/call.ts';

/** Checks a password or a sign-in code under both budgets of the caller's IP address. */
export function guessAtSignIn<Result>(
  call: Call,
  check: () => Promise<Result>,
  isWrong?: (result: Result) => boolean,
): Promise<Result> {
  return call.rateLimits.spendOn('signIn', networkOfCall(call), () =>
    guessByIp(call, 'wrongSignIn', check, isWrong),
  );
}
