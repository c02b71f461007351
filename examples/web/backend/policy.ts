export const APPLICATION_NAME = 'Acme';

/** Returns the application policy for the app at `origin`. */
export function policyFor(origin: string) {
  return {
    origins: [origin],
    redirectUrls: [`${origin}/`],
    signInUrl: `${origin}/`,
    logoUrl: `${origin}/logo.svg`,
    // Null clears any that were set, so that Postern's own pages answer mailed links.
    linkPages: null,
  };
}
