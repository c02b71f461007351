import { useOrganization } from '../../data/viewer.ts';
import { useRoleWords } from '../../permissions/use-role-words.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Checkbox, Choices } from '../../ui/forms/choices.tsx';
import { texts } from '../texts.ts';

interface Props {
  roles: { slug: string; name: string; description: string | null }[];
  chosen: string[];
  onChange(chosen: string[]): void;
}

export function RoleChoices({ roles, chosen, onChange }: Props) {
  const t = useTexts(texts);
  const words = useRoleWords();
  const { roleSlugs } = useOrganization();
  const holdsAll = roleSlugs.some((slug) => ['owner', 'admin', 'superadmin'].includes(slug));

  if (roles.length === 0) return <p className="pn-muted">{t('noAssignableRoles')}</p>;
  return (
    <Choices name="roleSlugs" legend={t('roles')}>
      {roles.map(({ slug, name, description }) => (
        <Checkbox
          key={slug}
          name="roleSlugs"
          value={slug}
          label={words(name)}
          hint={description && words(description)}
          checked={chosen.includes(slug)}
          onChange={({ currentTarget }) =>
            onChange(
              currentTarget.checked ? [...chosen, slug] : chosen.filter((one) => one !== slug),
            )
          }
        />
      ))}
      {!holdsAll && <p className="pn-hint">{t('rolesLimited')}</p>}
    </Choices>
  );
}
