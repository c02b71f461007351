import { OWNER, permissionsOf } from '../../../core/access/permissions.ts';
import { findApplication, selectApplication } from '../../../core/applications/application.ts';
import { type Call, operatorCall } from '../../../core/call/call.ts';
import type { Recipient } from '../../../core/messages/recipient.ts';
import { ApplicationRow } from '../../../db/entities/application.ts';
import { Directory } from '../../../db/entities/directory.ts';
import { Event } from '../../../db/entities/event.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { User } from '../../../db/entities/user.ts';
import type { WebhookEndpoint } from '../../../db/entities/webhook.ts';
import { readRoles } from '../../../db/queries/roles-of.ts';
import type { Runtime } from '../../../db/runtime.ts';
import { addSeconds, HOUR } from '../../../platform/clock.ts';
import { urlOf } from '../endpoint-secrets.ts';
import { mailManager, type Trouble } from './endpoint-mails.ts';

interface Audience {
  /** The name of the organization or the directory. */
  ownerName: string;
  managers: Recipient[];
}

const MAX_RECIPIENTS = 20;
/** Enough for all of an organization's endpoints. Provoking 410s sends its members no more. */
const MAX_DISABLED_MAILS_AN_HOUR = 20;

/**
 * Returns a call in an application of the endpoint's directory, whose name the mail will bear. That
 * is the application of the event, if it is there.
 */
export async function callAbout(
  runtime: Runtime,
  endpointId: string,
  applicationId: string,
): Promise<Call> {
  const found = await runtime.db.kysely
    .selectFrom('applications as a')
    .innerJoin('webhook_endpoints as e', 'e.directoryId', 'a.directoryId')
    .select('a.id')
    .where('e.id', '=', endpointId)
    .orderBy((eb) => eb('a.id', '=', applicationId), 'desc')
    .orderBy('a.id')
    .limit(1)
    .executeTakeFirst();

  const application = await findApplication(runtime, found?.id);
  return operatorCall(runtime, application ?? (await selectApplication(runtime)));
}

async function isFlooded(tx: Call, organizationId: string): Promise<boolean> {
  const createdAt = { $gt: addSeconds(tx.clock.now(), -HOUR) };
  const disabled = await tx.db.em.count(Event, {
    organizationId,
    type: 'webhook.disabled',
    createdAt,
  });
  return disabled > MAX_DISABLED_MAILS_AN_HOUR;
}

/** The members who hold `webhooks.manage`, owners first. */
async function ofOrganization(tx: Call, organizationId: string): Promise<Audience | undefined> {
  const organization = await tx.db.em.findOne(Organization, {
    id: organizationId,
    deletedAt: null,
    suspendedAt: null,
  });
  if (!organization || (await isFlooded(tx, organizationId))) return undefined;

  const slugs = (await readRoles(tx, organizationId))
    .filter((role) => permissionsOf(tx.config, [role]).includes('webhooks.manage'))
    .map(({ slug }) => slug);

  const managers = await tx.db.kysely
    .selectFrom('memberships as m')
    .innerJoin('users as u', 'u.id', 'm.userId')
    .select(['u.id', 'u.email', 'u.emailVerified', 'u.displayName', 'u.locale', 'u.signInHabits'])
    .where('m.organizationId', '=', organizationId)
    .where('m.status', '=', 'ACTIVE')
    .where((eb) => eb('m.roleSlugs', '&&', eb.val(slugs)))
    .where('u.status', '=', 'ACTIVE')
    .where('u.emailVerified', '=', true)
    .orderBy((eb) => eb('m.roleSlugs', '@>', eb.val([OWNER])), 'desc')
    .orderBy('m.id')
    .limit(MAX_RECIPIENTS)
    .execute();
  return { ownerName: organization.name, managers };
}

function findSuperadmins({ db }: Call, directoryId: string): Promise<User[]> {
  return db.em.find(
    User,
    { directoryId, superadmin: true, status: 'ACTIVE', emailVerified: true },
    { orderBy: { id: 'asc' }, limit: MAX_RECIPIENTS },
  );
}

/** The directory's superadmins, or else the server's. */
async function ofDirectory(tx: Call, directoryId: string): Promise<Audience> {
  const { name } = await tx.db.em.findOneOrFail(Directory, directoryId);
  const own = await findSuperadmins(tx, directoryId);
  if (own.length > 0) return { ownerName: name, managers: own };

  const server = await tx.db.em.findOneOrFail(ApplicationRow, { isDefault: true });
  return { ownerName: name, managers: await findSuperadmins(tx, server.directoryId) };
}

/** Mails the people who can fix an endpoint. The log tells the operator, in case there are none. */
export async function tellManagers(
  tx: Call,
  endpoint: WebhookEndpoint,
  trouble: Trouble,
  lastError: string,
): Promise<void> {
  const { id: endpointId, directoryId, organizationId } = endpoint;
  const audience = organizationId
    ? await ofOrganization(tx, organizationId)
    : await ofDirectory(tx, directoryId);

  const mailed = audience?.managers.length ?? 0;
  tx.log.warn({ endpointId, organizationId, trouble, mailed }, 'A webhook endpoint is in trouble');
  if (!audience) return;

  // The rest of the URL may hold a secret of the receiver's.
  const { host } = new URL(urlOf(tx, endpoint));
  const facts = { endpoint, host, ownerName: audience.ownerName, lastError };

  for (const manager of audience.managers) await mailManager(tx, manager, trouble, facts);
}
