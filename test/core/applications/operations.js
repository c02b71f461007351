import { mutation } from '../../kit/client.js';
import { newEmail, PASSWORD, SIGNED_IN, VERIFY_EMAIL } from '../../kit/people.js';

const POLICY = `methods origins redirectUrls audience accessTokenTtl sessionIdleTtl sessionMaxTtl
  rememberedSessionIdleTtl rememberedSessionMaxTtl signUpMode passwordlessSignUp userLimit
  requireVerifiedEmail requireMfa logoUrl signInUrl
  passwordRules { minLength requireLowercase requireUppercase requireDigit requireSymbol refuseBreached }
  linkPages { verifyEmail resetPassword confirmEmailChange magicLink invitation }`;
const FIELDS = `id name isDefault active version userCount directory { id name isDefault }
  policy { ${POLICY} }`;
const PAYLOAD = `application { ${FIELDS} }`;

export const APPLICATION = `query ($id: ID) { application(id: $id) { ${FIELDS} } }`;
export const CREATE_APPLICATION = mutation('createApplication', 'CreateApplicationInput', PAYLOAD);
export const UPDATE_APPLICATION = mutation('updateApplication', 'UpdateApplicationInput', PAYLOAD);
export const DELETE_APPLICATION = mutation('deleteApplication', 'ApplicationInput');

export const ENROLLMENTS = `query ($applicationId: ID, $status: EnrollmentStatus, $email: String,
    $first: Int, $after: String) {
  enrollments(applicationId: $applicationId, status: $status, email: $email, first: $first, after: $after) {
    nodes { userId email emailVerified displayName status } pageInfo { hasNextPage endCursor }
  }
}`;
export const decision = (verb) =>
  mutation(`${verb}Enrollment`, 'EnrollmentInput', 'enrollment { userId status }');

const CODE = 'id label email status uses maxUses expiresAt';
export const INVITE_CODES = `query ($applicationId: ID) {
  inviteCodes(applicationId: $applicationId) { nodes { ${CODE} } }
}`;
export const CREATE_CODE = mutation(
  'createInviteCode',
  'CreateInviteCodeInput',
  `code inviteCode { ${CODE} }`,
);
export const REVOKE_CODE = mutation('revokeInviteCode', 'RevokeInviteCodeInput');

export const STEP = `__typename ... on SignedIn { ${SIGNED_IN} } ... on InviteCodeRequired { ticket }
  ... on ApprovalPending { ticket requestedAt } ... on MfaRequired { mfaToken }`;
export const REDEEM = mutation('redeemInviteCode', 'RedeemInviteCodeInput', STEP);
export const SIGN_IN_WITH_CODE = mutation(
  'signInWithInviteCode',
  'SignInWithInviteCodeInput',
  STEP,
);
const SIGN_IN = mutation('signInWithPassword', 'SignInWithPasswordInput', STEP);
const SIGN_UP = mutation('signUp', 'SignUpInput', STEP);

/** The next step of a sign-in, or its error. */
export function outcomeOf({ data, error }) {
  return error ?? Object.values(data)[0];
}

/** One word for an outcome, so that those of a race can be counted. */
export const wordFor = (outcome) => outcome.__typename ?? outcome.reason ?? outcome.code;

export async function trySignIn(api, email, password = PASSWORD) {
  return outcomeOf(await api.send(SIGN_IN, { input: { email, password } }));
}

export async function trySignUp(api, input) {
  return outcomeOf(
    await api.send(SIGN_UP, { input: { email: newEmail(), password: PASSWORD, ...input } }),
  );
}

export async function verify(postern, api, email) {
  const { token } = await postern.mail.take(email, /Verify/);
  await api.get(VERIFY_EMAIL, { input: { token } });
}

export async function mailedInviteCode(postern, email) {
  const mail = await postern.mail.take(email, /invited/);
  return { ...mail, code: /^\w{4}-\w{4}-\w{4}$/m.exec(mail.text)[0] };
}
