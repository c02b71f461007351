import type { StoredHooks } from '../../db/entities/application.ts';
import { perRuntime, type Runtime, type SharedRuntime } from '../../db/runtime.ts';
import type { Config } from '../../platform/config/read-config.ts';
import { isId } from '../../platform/crypto/ids.ts';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { badInput, forbidden } from '../../platform/errors/errors.ts';
import { untranslated } from '../../platform/errors/wording.ts';
import { polled } from '../../platform/postgres/polled.ts';
import { prepared } from '../../platform/postgres/prepared-statements.ts';
import { type Policy, readStoredPolicy } from './policy.ts';
import type { SignInMethod } from './sign-in-methods.ts';
import { methodTraits } from './sign-in-methods.ts';

export interface Application {
  id: string;
  directoryId: string;
  name: string;
  isDefault: boolean;
  active: boolean;
  policy: Policy;
  /** For each language in which the operator has texts, the `version` that last changed them. */
  textVersions?: Record<string, number> | null;
  claimTemplate?: Record<string, unknown> | null;
  version: number;
  createdAt: Date;
  /** The URLs of Postern's own pages, which a sign-in may return to without being listed. */
  hostedPages?: string[];
  hooks?: StoredHooks | null;
}

interface Applications {
  fingerprint: string;
  byId: Map<string, Application>;
  byDefault: Application | undefined;
  origins: Set<string>;
  longestAccessTokenTtl: number;
}

const HEADER = 'X-Application-Id';

const COLUMNS = `id, directory_id as "directoryId", name, is_default as "isDefault", active, policy,
  hooks,
  text_versions as "textVersions", claim_template as "claimTemplate",
  version, created_at as "createdAt"`;
const HOLD = prepared(`select ${COLUMNS} from applications where id = $1 for key share`);

function withSettings(row: Application, config: Config): Application {
  const policy = readStoredPolicy(row);
  if (row.isDefault) {
    policy.origins = [...new Set([...policy.origins, ...config.origins])];
    policy.redirectUrls = [...new Set([...policy.redirectUrls, ...config.redirectUrls])];
  }
  const hostedPages = [`${config.baseUrl}/login`, `${config.baseUrl}/account`];
  return { ...row, hostedPages, policy };
}

const applicationsOf = perRuntime(({ direct, config }) =>
  polled<Applications>(direct, async (sql, previous) => {
    const [summary] = await sql.query(
      'select count(*), sum(version), max(id::text), max(created_at) from applications',
    );
    const fingerprint = JSON.stringify(summary);
    if (previous?.fingerprint === fingerprint) return previous;

    const rows = await sql.query<Application>(`select ${COLUMNS} from applications`);
    const all = rows.map((row) => withSettings(row, config));

    return {
      fingerprint,
      byId: new Map(all.map((application) => [application.id, application])),
      byDefault: all.find((application) => application.isDefault),
      origins: new Set(all.flatMap((application) => application.policy.origins)),
      longestAccessTokenTtl: all.reduce(
        (longest, { policy }) => Math.max(longest, policy.accessTokenTtl ?? 0),
        config.accessTokenTtl,
      ),
    };
  }),
);

/** Clears this replica's cache of applications. Call it after committing a change to one. */
export function forgetApplications(runtime: SharedRuntime): void {
  applicationsOf(runtime).forget();
}

/**
 * Returns the application with this id, or the default one if there is no id. It may be inactive.
 */
export async function findApplication(
  runtime: SharedRuntime,
  id?: string,
): Promise<Application | undefined> {
  const applications = applicationsOf(runtime);
  const { byId, byDefault } = await applications.get();
  if (id === undefined) return byDefault;
  if (!isId(id)) return undefined;

  const known = byId.get(id.toLowerCase());
  if (known) return known;

  // It is not in the cache, but another replica may have just created it.
  const stored = await runtime.direct.query('select 1 from applications where id = $1', [id]);
  if (stored.length === 0) return undefined;
  applications.forget();
  return (await applications.get()).byId.get(id.toLowerCase());
}

export function requireActive(application: Application | undefined): Application {
  if (!application) throw badInput(HEADER, untranslated('Must be the id of an application.'));
  if (!application.active)
    throw forbidden('APPLICATION_INACTIVE', errorTexts.applicationInactive());
  return application;
}

/** Returns the application that a request names. Throws if it is unknown or inactive. */
export async function selectApplication(runtime: SharedRuntime, id?: string): Promise<Application> {
  return requireActive(await findApplication(runtime, id));
}

/**
 * Reads an application from the database, and locks it against changes until the transaction ends.
 * The cache can be slightly stale, and nobody may sign in under a policy that has been replaced.
 */
export async function lockApplication(tx: Runtime, id: string): Promise<Application | undefined> {
  const [row] = await tx.db.query<Application>(HOLD, [id]);
  return row && withSettings(row, tx.config);
}

export async function isOriginOfAnyApplication(
  runtime: SharedRuntime,
  origin: string,
): Promise<boolean> {
  return (await applicationsOf(runtime).get()).origins.has(origin);
}

export async function longestAccessTokenTtl(runtime: SharedRuntime): Promise<number> {
  return (await applicationsOf(runtime).get()).longestAccessTokenTtl;
}

export function requireMethod(application: Application, method: SignInMethod): void {
  if (application.policy.methods.includes(method)) return;

  const { name } = methodTraits[method];
  throw forbidden('METHOD_NOT_ALLOWED', errorTexts.methodNotAllowed({ method: name }));
}
