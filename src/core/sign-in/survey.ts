import type { User } from '../../db/entities/user.ts';
import { prepared } from '../../platform/postgres/prepared-statements.ts';
import type { Call } from '../call/call.ts';

/** Says which sign-in steps have anything to check. A step whose flag is set loads its own data. */
export interface Survey {
  /** True if some organization has verified the domain of the user's email address. */
  domain: boolean;
  /** True if the user has no active enrollment in the application. */
  enrollment: boolean;
  memberships: boolean;
  factors: boolean;
}

const SURVEY = prepared(`
  select exists (select from sso_domains where directory_id = $2 and domain = split_part($3, '@', 2)
                   and verified_at is not null) as domain,
         not exists (select from enrollments
                     where user_id = $1 and application_id = $4 and status = 'ACTIVE') as enrollment,
         exists (select from memberships where user_id = $1) as memberships,
         exists (select from factors where user_id = $1) as factors`);

/** Runs one query to save four that usually find nothing. The user must already be locked. */
export async function surveyUser(tx: Call, user: User): Promise<Survey> {
  const parameters = [user.id, user.directoryId, user.email, tx.application.id];
  const [survey] = await tx.db.query<Survey>(SURVEY, parameters);
  if (!survey) throw new Error('The survey gave no row.');
  return survey;
}
