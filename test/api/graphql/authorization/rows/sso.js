import { onTestFinished } from 'vitest';
import { newPkce } from '../../../../kit/areas/oauth.js';
import {
  ADD_DOMAIN,
  CREATE_CONNECTION,
  connectionInput,
  proveDomain,
} from '../../../../kit/areas/sso.js';
import { startOpenIdServer } from '../../../../kit/peers/oauth/openid-server.js';
import { adminKeys, admins, everyoneHere, keys } from '../callers.js';

const DOMAIN = 'acme.example';
const email = `dana@${DOMAIN}`;
const sensitive = { allow: [...admins, 'adminKey'], stepUp: true };
const and = (make, more) => async (w) => ({ ...(await make(w)), ...more });

async function details({ organizationId }) {
  const provider = await startOpenIdServer('OIDC');
  onTestFinished(() => provider.stop());
  return { organizationId, ...connectionInput(provider) };
}

async function connection(w) {
  const created = await w.owner.get(CREATE_CONNECTION, { input: await details(w) });
  return { organizationId: w.organizationId, connectionId: created.connection.id };
}

async function claimedDomain(w) {
  const { domain } = await w.owner.get(ADD_DOMAIN, {
    input: { ...(await connection(w)), domain: DOMAIN },
  });
  w.postern.dns.records.set(domain.recordName, [domain.recordValue]);
  return { organizationId: w.organizationId, domainId: domain.id };
}

async function provenAddress(w) {
  await proveDomain(w.postern, w.org, (await connection(w)).connectionId, DOMAIN);
  return { email };
}

export default {
  ssoRoute: { allow: everyoneHere, args: provenAddress, except: { otherDirectory: null } },
  startSsoSignIn: {
    allow: everyoneHere,
    input: and(provenAddress, { codeChallenge: newPkce().codeChallenge }),
    except: { otherDirectory: 'NOT_FOUND' },
  },

  'Organization.ssoConnections': {
    allow: [...admins, ...keys, ...adminKeys],
    parent: (w) => `organization(id: "${w.organizationId}")`,
  },
  createSsoConnection: { ...sensitive, input: details },
  updateSsoConnection: { ...sensitive, input: and(connection, { name: 'Renamed' }) },
  deleteSsoConnection: { ...sensitive, input: connection },
  addSsoDomain: { ...sensitive, input: and(connection, { domain: DOMAIN }) },
  verifySsoDomain: { allow: [...admins, ...keys, 'adminKey'], input: claimedDomain },
  updateSsoDomain: { ...sensitive, input: and(claimedDomain, { requireSso: false }) },
  removeSsoDomain: { ...sensitive, input: claimedDomain },
};
