import { createContext } from 'react';

/** What the first forms say beneath their titles, for a page that signs in to an OAuth client. */
export const SignInLeads = createContext<{ signIn: string; signUp: string } | null>(null);
