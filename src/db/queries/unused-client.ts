/**
 * The condition on `oauth_clients` for one that introduced itself, and that nobody has allowed. One
 * that an operator turned off stays, or its metadata document would bring it back.
 */
export const IS_UNUSED_CLIENT = `source <> 'OPERATOR' and last_used_at is null and active
  and not exists (select from oauth_consents where client_id = oauth_clients.id)
  and not exists (select from sessions where client_id = oauth_clients.id)`;
