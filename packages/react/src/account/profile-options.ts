import { createContext } from 'react';

export interface ProfileOptions {
  /**
   * The allowed redirect URL to which a provider returns after linking an account. By default the
   * present page if it is allowed, and otherwise the application's first.
   */
  redirectUrl?: string;
}

export const ProfileContext = createContext<ProfileOptions & { inDialog?: boolean }>({});
