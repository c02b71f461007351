import { decodeJwt } from 'jose';
import { z } from 'zod';
import type { SignedIn } from '../../../core/sessions/signed-in.ts';
import type { ClientCall } from '../grants/open-grant.ts';
import { issueIdToken } from '../identity/id-token.ts';

export const tokenResponse = z.object({
  access_token: z.string(),
  token_type: z.literal('Bearer'),
  expires_in: z.number(),
  scope: z
    .string()
    .optional()
    .describe('What the access token holds, which may be less than was asked for.'),
  refresh_token: z.string().optional().describe('If the client may use `refresh_token`.'),
  id_token: z.string().optional().describe('If `scope` has `openid`.'),
});

export type TokenResponse = z.output<typeof tokenResponse>;

/** Writes the answer for a grant that has just been taken up or refreshed. Call it after the commit. */
export async function answerWithTokens(
  call: ClientCall,
  signedIn: SignedIn,
  nonce?: string | null,
): Promise<TokenResponse> {
  const { accessToken, expiresIn, refreshToken } = signedIn;
  const scope = String(decodeJwt(accessToken).scope);

  return {
    access_token: accessToken,
    token_type: 'Bearer',
    expires_in: expiresIn,
    scope,
    refresh_token: call.client.grantTypes.includes('REFRESH_TOKEN') ? refreshToken : undefined,
    id_token: await issueIdToken(call, signedIn, { nonce }),
  };
}
