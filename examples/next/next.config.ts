import { join } from 'node:path';
import type { NextConfig } from 'next';

// Next.js reports usage to its makers unless this is set.
process.env.NEXT_TELEMETRY_DISABLED = '1';

const config: NextConfig = {
  // Without these two, `next dev` writes an AGENTS.md here.
  agentRules: false,
  experimental: { agentUpgrade: false },
  // `npm run typecheck` does this.
  typescript: { ignoreBuildErrors: true },
  // This is only for using Postern's packages from their source in this repository.
  turbopack: {
    root: join(import.meta.dirname, '..', '..'),
    resolveAlias: {
      '@postern/client': '../../packages/client/src/index.ts',
      '@postern/react': '../../packages/react/src/index.ts',
      '@postern/react/styles.css': '../../packages/react/src/styles/index.css',
      '@postern/verify/next': '../../packages/verify/src/next/index.ts',
    },
  },
};

export default config;
