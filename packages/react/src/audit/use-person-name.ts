import { useUser } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { texts } from './texts.ts';
import type { AuditEvent } from './use-audit-log.ts';

type Person = NonNullable<AuditEvent['details']>['user'] | undefined;

/** Gives a function that names someone as the organization knows them. `full` adds the address. */
export function usePersonName(): (person: Person, full?: boolean) => string {
  const t = useTexts(texts);
  const { user } = useUser();

  return (person, full) => {
    if (!person || person.standing === 'DELETED') return t('deletedAccount');
    if (person.standing === 'OUTSIDER') return t('outsider');

    const { displayName: name, standing } = person;
    const email = person.id === user?.id ? user.email : person.email;
    if (full && name && email) return t('personWithAddress', { name, email });

    // The end of the id tells apart those who have nothing else to show.
    const unnamed = standing === 'FORMER_MEMBER' ? 'unnamedFormerMember' : 'unnamedMember';
    return name ?? email ?? t(unnamed, { id: person.id.slice(-6) });
  };
}
