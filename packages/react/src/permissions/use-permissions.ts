import type { Api } from '../data/cache.ts';
import { type Loaded, useData } from '../data/use-data.ts';
import { textName } from '../texts/text-name.ts';
import { useTexts } from '../texts/use-texts.ts';
import { texts } from './texts.ts';

type Listed = Awaited<ReturnType<Api['permissions']>>[number];

export interface Permission extends Listed {
  /** In the present language. For one that the operator added, it is their description. */
  name: string;
  /** Whether it is Postern's own. */
  builtIn: boolean;
}

export interface PermissionCatalog extends Loaded<Permission[]> {
  nameOf(key: string): string;
  /** The permissions among `keys` that need another which is not among them. */
  gapsIn(keys: string[]): { key: string; needed: string }[];
}

/** Every permission that a role or an API key can hold, with its name and what it needs. */
export function usePermissions(): PermissionCatalog {
  const t = useTexts(texts);
  const loaded = useData(['permissions'], (api) => api.permissions());

  const data = loaded.data
    ?.filter(({ grantable }) => grantable)
    .map((permission) => {
      const { key, description } = permission;
      const hint = t.optional(textName(key, 'hint'));
      const name = hint === undefined ? undefined : t.optional(textName(key));
      return {
        ...permission,
        name: name ?? (description || key),
        description: hint ?? description,
        builtIn: name !== undefined,
      };
    });
  const find = (key: string) => data?.find((permission) => permission.key === key);

  return {
    ...loaded,
    data,
    nameOf: (key) => find(key)?.name ?? key,
    gapsIn: (keys) =>
      keys.flatMap((key) =>
        (find(key)?.needs ?? [])
          .filter((needed) => !keys.includes(needed))
          .map((needed) => ({ key, needed })),
      ),
  };
}
