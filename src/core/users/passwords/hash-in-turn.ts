import { type Call, networkOfCall } from '../../call/call.ts';

/**
 * Hashes a new password once it is the caller's turn at their IP address. A team that signs up
 * together then waits in line, rather than overflow the hasher's queue for everyone.
 */
export function hashInTurn(
  call: Call,
  password: string,
  withSaltOf?: string | null,
): Promise<string> {
  const hash = () => call.hasher.hash(password, withSaltOf);
  return call.rateLimits.inTurn('signUp', networkOfCall(call), hash);
}
