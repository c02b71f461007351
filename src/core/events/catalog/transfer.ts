export const transferEvents = {
  'user.imported': 'An account came in from the system that `source` names.',
  'user.data_exported': 'The user downloaded their own data.',
  'directory.users_exported': 'An export of all users began. `hashes` says whether it has secrets.',
};
