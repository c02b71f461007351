export const accountEvents = {
  'user.created': 'An account was made. `method` says how.',
  'user.sign_up_repeated': 'Someone signed up with an address that already has an account.',
  'user.verification_requested': 'A verification mail was sent again.',
  'user.email_verified': 'The address was proven.',
  'user.claimed': 'The owner of an unverified address took it over, and earlier credentials went.',
  'user.updated': 'The profile changed. `fields` names what, and `by` is `hook` if a hook did it.',
  'user.email_change_requested': 'A change of address awaits confirmation.',
  'user.email_change_cancelled': 'The user withdrew a change of address.',
  'user.email_changed': 'The address changed.',
  'user.password_reset_requested': 'A reset link was sent.',
  'user.password_changed': 'The password changed. `by` is `reset`, `change` or `admin`.',
  'user.password_failed': 'A wrong password was given.',
  'user.sign_in_refused':
    'A sign-in by `method` was refused. `cause` says why, such as `ACCOUNT_DISABLED`, `EMAIL_UNVERIFIED` or `RATE_LIMITED`.',
  'user.locked': 'Wrong passwords locked the password until `until`.',
  'user.sign_up_discarded':
    'A sign-up that was never verified gave way to the owner of its address.',
};
