import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  // With the API on the page's own origin, the cookies are first-party and there is no CORS.
  server: { proxy: { '/graphql': process.env.GATEWAY_ORIGIN ?? 'http://127.0.0.1:4000' } },
  // These two are only for using Postern's packages from their source in this repository.
  resolve: {
    conditions: ['postern-source', ...defaultClientConditions],
    dedupe: ['react', 'react-dom'],
  },
});
