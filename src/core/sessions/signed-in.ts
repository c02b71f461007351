import type { IssuedAccess } from './access-token.ts';

export interface SignedIn extends IssuedAccess {
  __typename: 'SignedIn';
  refreshToken: string;
  redirectUrl?: string;
  passwordRemoved?: boolean;
}
