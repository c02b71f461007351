export const ssoEvents = {
  'sso_connection.created': 'The organization got the connection `connectionId`.',
  'sso_connection.updated': 'The connection `connectionId` changed. `fields` names what.',
  'sso_connection.deleted': 'The connection `connectionId` was deleted, with its domains.',
  'sso_domain.added': 'The organization claimed `domain` for the connection `connectionId`.',
  'sso_domain.verified': 'The organization proved `domain`.',
  'sso_domain.updated': 'The `requireSso` or `connectionId` of `domain` was changed.',
  'sso_domain.removed': 'The organization gave `domain` up. Has `domainId`.',
  'sso_domain.lost': 'Another organization proved `domain`, after the record of this one had gone.',
};
