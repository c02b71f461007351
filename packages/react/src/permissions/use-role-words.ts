import { useTexts } from '../texts/use-texts.ts';
import { texts } from './texts.ts';

const BUILT_IN = [
  'ownerRole',
  'adminRole',
  'memberRole',
  'ownerRoleAbout',
  'adminRoleAbout',
  'memberRoleAbout',
] as const;

/**
 * Gives a function that shows a role's name or description. Those of the built-in roles are stored in
 * English, and are translated for as long as nobody has reworded them.
 */
export function useRoleWords(): (stored: string) => string {
  const t = useTexts(texts);

  return (stored) => {
    const name = BUILT_IN.find((one) => texts.english[one] === stored);
    return name ? t(name) : stored;
  };
}
