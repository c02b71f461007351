import type { Call } from '../../../core/call/call.ts';
import type { Kind } from '../kind.ts';
import { type Known, readStored } from '../stored-things.ts';
import { applications } from './applications.ts';
import { claimTemplate } from './claim-template.ts';
import { clients } from './clients.ts';
import { directories } from './directories.ts';
import { hooks } from './hooks.ts';
import { mailTemplates } from './mail-templates.ts';
import { providers } from './providers.ts';
import { resources } from './resources.ts';
import { roleTemplates } from './role-templates.ts';
import { texts } from './texts.ts';
import { webhooks } from './webhooks.ts';

/** Each comes after its owner, and after what it usually refers to. */
export const allKinds: Kind[] = [
  directories,
  roleTemplates,
  webhooks,
  applications,
  providers,
  resources,
  clients,
  claimTemplate,
  hooks,
  texts,
  mailTemplates,
];

/** By kind, and then by the id of the owner. */
export type StoredThings = Map<Kind, Map<string, Known[]>>;

export function kindsOwnedBy(owner?: Kind): Kind[] {
  return allKinds.filter((kind) => kind.owner === owner?.section);
}

export async function readAllStored(call: Call): Promise<StoredThings> {
  const stored: StoredThings = new Map();
  for (const kind of allKinds) stored.set(kind, await readStored(call, kind));
  return stored;
}
