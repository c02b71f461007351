import { backend } from '../../../rules/backend.ts';
import { signedIn } from '../../../rules/callers.ts';
import { permitted } from '../../../rules/permission.ts';
import type { Rules } from '../../../rules/rule.ts';

export const auditRules: Rules = {
  Query: {
    auditEvents: permitted('audit.read'),
    directoryAuditEvents: backend('audit.read'),
    securityHistory: signedIn,
  },
};
