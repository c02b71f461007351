import { Fingerprint, Mail, MessageSquare, Smartphone } from 'lucide-react';

/** Each kind of factor, with its icon and the names of its texts. */
export const FACTOR_KINDS = {
  PASSKEY: { Icon: Fingerprint, name: 'kindPasskey', about: 'aboutPasskey' },
  TOTP: { Icon: Smartphone, name: 'kindTotp', about: 'aboutTotp' },
  SMS: { Icon: MessageSquare, name: 'kindSms', about: 'aboutSms' },
  EMAIL: { Icon: Mail, name: 'kindEmail', about: 'aboutEmail' },
} as const;
