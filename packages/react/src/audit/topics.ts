/** The families of events that happen in an organization. */
export const TOPICS = [
  'member',
  'invitation',
  'role',
  'organization',
  'api_key',
  'consent',
  'organization_app',
  'oauth_client',
  'webhook',
  'sso_connection',
  'sso_domain',
  'session',
];

/** The other events of sessions belong to the account alone. */
const OF_SESSIONS = ['session.opened', 'session.organization_switched'];

const OF_NO_ORGANIZATION = ['webhook.tested', 'consent.denied'];

export function topicOf(type: string): string {
  return type.split('.')[0] ?? type;
}

/** Whether an organization's log and webhooks can have events of this type. */
export function isOfOrganizations(type: string): boolean {
  if (topicOf(type) === 'session') return OF_SESSIONS.includes(type);
  if (topicOf(type) === 'oauth_client') return type === 'oauth_client.grant_taken_up';
  return !OF_NO_ORGANIZATION.includes(type) && TOPICS.includes(topicOf(type));
}
