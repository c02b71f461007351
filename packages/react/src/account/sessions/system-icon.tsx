import { Monitor, Smartphone } from 'lucide-react';

export function SystemIcon({ system }: { system: string | null }) {
  return /iOS|Android/.test(system ?? '') ? <Smartphone /> : <Monitor />;
}
