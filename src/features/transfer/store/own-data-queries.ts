// Every column is named, so that a secret which is added to a table later stays out.

/** Without the admin metadata, which the old system may never have shown to the user. */
export const OWN_ACCOUNT = `
  select id, email, email_verified as "emailVerified", display_name as "displayName", metadata,
         status, password_hash is not null as "hasPassword", external_id as "externalId",
         created_at as "createdAt", last_sign_in_at as "lastSignInAt", imported_at as "importedAt",
         array(select jsonb_object_keys(sign_in_habits -> 'countries')) as "signInCountries"
  from users where id = $1`;

export const OWN_LISTS = {
  enrollments: `
    select application_id as "applicationId", status, created_at as "createdAt"
    from enrollments where user_id = $1`,

  sessions: `
    select id, application_id as "applicationId", method, ip, user_agent as "userAgent",
           created_at as "createdAt", last_used_at as "lastUsedAt", expires_at as "expiresAt",
           revoked_at as "revokedAt"
    from sessions where user_id = $1`,

  identities: `
    select id, provider, issuer, subject, email,
           created_at as "createdAt", last_used_at as "lastUsedAt"
    from identities where user_id = $1`,

  factors: `
    select id, kind, label, destination, created_at as "createdAt", confirmed_at as "confirmedAt",
           last_used_at as "lastUsedAt"
    from factors where user_id = $1`,

  trustedBrowsers: `
    select id, ip, user_agent as "userAgent", created_at as "createdAt",
           last_used_at as "lastUsedAt", expires_at as "expiresAt"
    from trusted_browsers where user_id = $1`,

  devices: `
    select id, fingerprint, public_key as "publicKey", label, user_agent as "userAgent",
           created_at as "createdAt", trusted_at as "trustedAt", last_seen_at as "lastSeenAt"
    from devices where user_id = $1`,

  memberships: `
    select organization_id as "organizationId", name as "organizationName", status,
           role_slugs as roles, memberships.created_at as "createdAt"
    from memberships join organizations on organizations.id = organization_id
    where user_id = $1 and deleted_at is null`,

  apiKeys: `
    select id, organization_id as "organizationId", name, scopes, created_at as "createdAt",
           last_used_at as "lastUsedAt", expires_at as "expiresAt", revoked_at as "revokedAt"
    from api_keys where user_id = $1`,

  // Where someone else acted, such as an admin, the address and the browser are that person's data.
  events: `
    select id, type, application_id as "applicationId", organization_id as "organizationId",
           actor_type as "actorType", data, created_at as "createdAt",
           case when actor_id = user_id then ip end as ip,
           case when actor_id = user_id then user_agent end as "userAgent"
    from events where user_id = $1`,
};
