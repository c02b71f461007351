import { useRef } from 'react';
import { useOrganization } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { WhenLoaded } from '../ui/feedback/loading.tsx';
import { Checkbox, Choices } from '../ui/forms/choices.tsx';
import { type GivenRole, HandsOutNote, NeedsNotes } from './permission-notes.tsx';
import { texts } from './texts.ts';
import { type Permission, usePermissions } from './use-permissions.ts';

const GROUPS = [
  'groupOrganization',
  'groupMembers',
  'groupIntegrations',
  'groupApplication',
] as const;

function groupOf({ key, builtIn }: Permission): (typeof GROUPS)[number] {
  if (!builtIn) return 'groupApplication';
  if (key.startsWith('org.apps.')) return 'groupIntegrations';
  if (key.startsWith('org.')) return 'groupOrganization';
  return /^(members|roles)\./.test(key) ? 'groupMembers' : 'groupIntegrations';
}

interface Props {
  name: 'permissions' | 'scopes';
  chosen: string[];
  onChange(keys: string[], ticked: boolean): void;
  /** What a role already has. Anyone who may edit it may keep these, or take them away. */
  kept?: string[];
  /** The organization's roles, if the user may read them. */
  roles?: GivenRole[];
}

/** The permissions that the user may give to a role or, as `scopes`, to an API key. */
export function PermissionChoices({ name, chosen, onChange, kept = [], roles }: Props) {
  const t = useTexts(texts);
  const { can } = useOrganization();
  const catalog = usePermissions();
  const box = useRef<HTMLDivElement>(null);
  const isForKey = name === 'scopes';

  const mayGive = ({ key }: Permission) => can(key) || kept.includes(key) || chosen.includes(key);
  const isOffered = (one: Permission) =>
    mayGive(one) && !(isForKey && one.apiKeyUse === 'NONE' && !chosen.includes(one.key));

  function draw({ key, name: label, description, builtIn, assignsRoles, apiKeyUse }: Permission) {
    const isTicked = chosen.includes(key);

    // The button that was pressed goes away, so the focus moves to the permission that it served.
    function add(keys: string[]) {
      box.current?.querySelector<HTMLElement>(`[value="${CSS.escape(key)}"]`)?.focus();
      onChange(keys, true);
    }

    return (
      <div key={key} className="pn-stack pn-tight">
        <Checkbox
          name={name}
          value={key}
          label={label}
          hint={builtIn ? description : <code>{key}</code>}
          checked={isTicked}
          onChange={() => onChange([key], !isTicked)}
        />
        {isTicked && (
          <div className="pn-indented">
            <NeedsNotes roles={roles} permission={key} chosen={chosen} onAdd={add} />
            {assignsRoles && <HandsOutNote roles={roles} chosen={chosen} />}
            {isForKey && apiKeyUse !== 'FULL' && <p className="pn-hint">{t('partlyForKeys')}</p>}
          </div>
        )}
      </div>
    );
  }

  return (
    <WhenLoaded of={catalog}>
      {(all) => (
        <div ref={box}>
          <Choices name={name} legend={t('legend')}>
            {GROUPS.map((group) => {
              const offered = all.filter((one) => groupOf(one) === group && isOffered(one));
              return (
                offered.length > 0 && (
                  <fieldset key={group} className="pn-group">
                    <legend>{t(group)}</legend>
                    {offered.map(draw)}
                  </fieldset>
                )
              );
            })}
            {!all.every(mayGive) && <p className="pn-hint">{t('onlyHeld')}</p>}
          </Choices>
        </div>
      )}
    </WhenLoaded>
  );
}
