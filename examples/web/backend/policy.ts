export const APPLICATION_NAME = 'Acme';

/** Returns the application policy for the app at `origin`. The paths match src/routes.tsx. */
export function policyFor(origin: string) {
  return {
    origins: [origin],
    redirectUrls: [`${origin}/callback`],
    signInUrl: `${origin}/sign-in`,
    linkPages: {
      verifyEmail: `${origin}/verify-email`,
      resetPassword: `${origin}/reset-password`,
      confirmEmailChange: `${origin}/confirm-email-change`,
      magicLink: `${origin}/magic-link`,
      invitation: `${origin}/invitation`,
    },
  };
}
