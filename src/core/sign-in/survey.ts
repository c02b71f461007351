import type { User } from '../../db/entities/user.ts';
import { prepared } from '../../platform/postgres/prepared-statements.ts';
import type { Call } from '../call/call.ts';

/** What the steps have to look into. Each reads for itself whatever the survey found. */
export interface Survey {
  /** Some organization has proven the domain of the address. */
  domain: boolean;
  /** The user is not, or no longer, an active user of the application. */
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

/** One statement in place of four that mostly find nothing. The user must be locked already. */
export async function surveyUser(tx: Call, user: User): Promise<Survey> {
  const parameters = [user.id, user.directoryId, user.email, tx.application.id];
  const [survey] = await tx.db.query<Survey>(SURVEY, parameters);
  if (!survey) throw new Error('The survey gave no row.');
  return survey;
}
