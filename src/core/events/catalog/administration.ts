export const administrationEvents = {
  'user.disabled': 'An admin blocked the account.',
  'user.enabled': 'An admin lifted the block.',
  'user.unlocked': 'An admin lifted the lock on the password.',
  'user.mfa_requirement_changed': 'An admin set whether the user must use MFA. Has `required`.',
  'user.factors_reset': "An admin removed the user's second factors.",
  'user.deleted': 'The account was deleted, and only an anonymous record is left.',
  'user.superadmin_granted': 'An operator made the user a superadmin.',
  'user.superadmin_revoked': 'An operator took that away.',
};
