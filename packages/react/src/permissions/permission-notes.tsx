import { useOrganization } from '../data/viewer.ts';
import { useFormat } from '../texts/use-format.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Notice } from '../ui/feedback/notice.tsx';
import { texts } from './texts.ts';
import { usePermissions } from './use-permissions.ts';
import { useRoleWords } from './use-role-words.ts';

export interface GivenRole {
  slug: string;
  name: string;
  permissions: string[];
}

interface Holding {
  chosen: string[];
  /** The organization's roles, if the user may read them. */
  roles?: GivenRole[];
}

/** What one of the chosen permissions cannot do without others. */
interface Gap {
  key: string;
  text: string;
  lacked: string[];
  /** The label of the button that adds them. */
  remedy: string;
}

const lackedFor = (role: GivenRole, chosen: string[]) =>
  role.permissions.filter((key) => !chosen.includes(key));

function useGaps({ chosen, roles }: Holding): Gap[] {
  const t = useTexts(texts);
  const format = useFormat();
  const words = useRoleWords();
  const { data = [], gapsIn, nameOf } = usePermissions();

  const unlisted = gapsIn(chosen).map(({ key, needed }) => ({
    key,
    text: t('needs', { permission: nameOf(key), needed: nameOf(needed) }),
    lacked: [needed],
    remedy: t('add', { needed: nameOf(needed) }),
  }));

  // Whoever hands out roles is expected to be able to hand out at least the plainest one.
  const member = roles?.find(({ slug }) => slug === 'member');
  const lacked = member ? lackedFor(member, chosen) : [];
  if (!member || lacked.length === 0) return unlisted;

  const needed = format.list(lacked.map((key) => t('quoted', { name: nameOf(key) })));
  const handingOut = data
    .filter(({ key, assignsRoles }) => assignsRoles && chosen.includes(key))
    .map(({ key, name }) => ({
      key,
      text: t('cannotHandOut', { permission: name, role: words(member.name), needed }),
      lacked,
      remedy: t('addThese'),
    }));
  return [...unlisted, ...handingOut];
}

/** Flags the permissions of an existing role or key that lack what they need. */
export function PermissionGaps(holding: Holding) {
  return useGaps(holding).map(({ text }) => (
    <p key={text} className="pn-flag">
      {text}
    </p>
  ));
}

/** Says what a ticked permission still needs. Nothing is added until the person asks for it. */
export function NeedsNotes(props: Holding & { permission: string; onAdd(keys: string[]): void }) {
  const t = useTexts(texts);
  const { can } = useOrganization();

  return useGaps(props)
    .filter(({ key }) => key === props.permission)
    .map(({ text, lacked, remedy }) => {
      const action = lacked.every(can) && (
        <button type="button" className="pn-button" onClick={() => props.onAdd(lacked)}>
          {remedy}
        </button>
      );
      return (
        <Notice key={text} tone="warning" action={action}>
          <p>{text}</p>
          {!action && <p>{t('cannotAdd')}</p>}
        </Notice>
      );
    });
}

/** Says which roles the holder of the chosen permissions could hand out. */
export function HandsOutNote({ roles = [], chosen }: Holding) {
  const t = useTexts(texts);
  const format = useFormat();
  const words = useRoleWords();
  const names = roles
    .filter((role) => role.slug !== 'owner' && lackedFor(role, chosen).length === 0)
    .map(({ name }) => words(name));

  return (
    <p className="pn-hint">
      {names.length > 0 ? t('handsOut', { roles: format.list(names) }) : t('handsOutHeld')}
    </p>
  );
}
