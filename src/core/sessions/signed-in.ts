import type { AccessGrant } from './access-token.ts';

export interface SignedIn extends AccessGrant {
  __typename: 'SignedIn';
  refreshToken: string;
  redirectUrl?: string;
}
