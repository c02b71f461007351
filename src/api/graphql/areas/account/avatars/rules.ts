import { signedIn } from '../../../rules/callers.ts';
import type { Rules } from '../../../rules/rule.ts';

export const avatarRules: Rules = { Mutation: { uploadAvatar: signedIn, removeAvatar: signedIn } };
