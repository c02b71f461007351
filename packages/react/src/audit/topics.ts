/** The families of events that happen in an organization. */
export const TOPICS = [
  'member',
  'invitation',
  'role',
  'organization',
  'api_key',
  'consent',
  'organization_app',
  'webhook',
  'sso_connection',
  'sso_domain',
  'session',
];

/** The other events of sessions belong to the account alone. */
const OF_SESSIONS = ['session.opened', 'session.organization_switched'];

export function topicOf(type: string): string {
  return type.split('.')[0] ?? type;
}

/** Whether an organization's log and webhooks can have events of this type. */
export function isOfOrganizations(type: string): boolean {
  if (topicOf(type) === 'session') return OF_SESSIONS.includes(type);
  return type !== 'webhook.tested' && TOPICS.includes(topicOf(type));
}
