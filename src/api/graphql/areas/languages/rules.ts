import { anyone } from '../../rules/callers.ts';
import type { Rules } from '../../rules/rule.ts';

export const languageRules: Rules = { Query: { screenTexts: anyone } };
