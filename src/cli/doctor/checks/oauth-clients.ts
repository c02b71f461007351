import { assignablePermissions } from '../../../core/access/permissions.ts';
import type { PersonalScope } from '../../../db/entities/oauth.ts';
import type { Config } from '../../../platform/config/read-config.ts';
import type { Finding } from '../../../platform/errors/finding.ts';
import { findUrlProblem } from '../../../platform/outbound/check-url.ts';
import { counted, quoted } from '../../output/phrases.ts';
import { type Check, orOk, Skipped } from '../check.ts';
import { hasTable, tablesOf } from '../facts/tables.ts';

interface ClientRow {
  id: string;
  name: string;
  lostResource: string | null;
  calledUrls: string[];
}

interface ResourceRow {
  id: string;
  url: string;
  permissions: string[];
  personalScopes: PersonalScope[];
}

const CLIENTS = `
  select c.id, c.name, case when r.id is null then c.default_resource end as "lostResource",
         array_remove(array[c.jwks_url, c.backchannel_logout_url], null) as "calledUrls"
  from oauth_clients c
  left join oauth_resources r on r.url = c.default_resource and r.application_id = c.application_id
  where c.source = 'OPERATOR' and c.active order by c.id`;

// The URL of a resource that is being deleted is its id.
const RESOURCES = `
  select id, url, permissions, personal_scopes as "personalScopes"
  from oauth_resources where url <> id::text order by id`;

function checkClient(config: Config, { id, name, lostResource, calledUrls }: ClientRow): Finding[] {
  const findings = calledUrls
    .filter((url) => findUrlProblem(url, config.allowedPrivateHosts))
    .map(
      (url): Finding => ({
        level: 'warning',
        message: `Postern may not call ${new URL(url).host} for the keys or logouts of the client ${quoted(name)}.`,
        fix: `Add that host to POSTERN_ALLOWED_PRIVATE_HOSTS, or change the URL: postern clients update ${id}`,
      }),
    );

  if (lostResource) {
    findings.push({
      level: 'warning',
      message: `The default resource of the client ${quoted(name)} was deleted, so a request that names none is refused.`,
      fix: `Make ${quoted(lostResource)} again, or run: postern clients update ${id} --no-default-resource`,
    });
  }
  return findings;
}

function checkResource(config: Config, resource: ResourceRow): Finding[] {
  const { id, url, permissions, personalScopes } = resource;
  const catalog = assignablePermissions(config);
  const gone = permissions.filter((permission) => !catalog.includes(permission));
  const shadowed = personalScopes.map(({ name }) => name).filter((name) => catalog.includes(name));

  const findings: Finding[] = [];
  if (gone.length > 0) {
    findings.push({
      level: 'warning',
      message: `No token for ${quoted(url)} gets ${gone.join(', ')}, which POSTERN_PERMISSIONS lacks.`,
      fix: `Add it to that setting, or list the others: postern resources update ${id} --permission KEYS`,
    });
  }
  if (shadowed.length > 0) {
    findings.push({
      level: 'warning',
      message: `No token for ${quoted(url)} gets the personal scope ${shadowed.join(', ')}, which is now a permission's name.`,
      fix: `Rename one of the two, or offer it as a permission: postern resources update ${id}`,
    });
  }
  return findings;
}

export const oauthClientsCheck: Check = {
  id: 'oauth-clients',
  title: 'OAuth clients and resources',

  async run(setUp) {
    const sql = await tablesOf(setUp);
    const isMigrated = await hasTable(sql, 'oauth_clients');
    const clients = isMigrated ? await sql.query<ClientRow>(CLIENTS) : [];
    const resources = isMigrated ? await sql.query<ResourceRow>(RESOURCES) : [];
    if (clients.length + resources.length === 0) throw new Skipped('There are none.');

    const config = setUp.config();
    const findings = [
      ...clients.flatMap((client) => checkClient(config, client)),
      ...resources.flatMap((resource) => checkResource(config, resource)),
    ];
    const checked = `${counted(clients.length, 'client')} and ${counted(resources.length, 'resource')}`;
    return orOk(findings, `Nothing is amiss in ${checked}.`);
  },
};
