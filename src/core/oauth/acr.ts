/** The `acr` claim of a sign-in with one factor. */
export const ACR_SINGLE_FACTOR = 'urn:postern:acr:1fa';
/** The `acr` claim of a sign-in with two different factors. */
export const ACR_MFA = 'urn:postern:acr:mfa';

/** What a client may ask for in `acr_values`. */
export const acrValues = [ACR_SINGLE_FACTOR, ACR_MFA];

export function acrOf({ mfa }: { mfa: boolean }): string {
  return mfa ? ACR_MFA : ACR_SINGLE_FACTOR;
}
