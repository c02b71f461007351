const folder = (name) => `^src/${name}/`;

/** From the top down. A file may import from its own layer and from those below it. */
const layers = [
  'cli',
  'server',
  'api/graphql',
  'api/oauth',
  'api/rest',
  'api/pages',
  'api/http',
  'api/bodies',
  'features',
  'core',
  'db',
  'platform',
].map((name) => ({ name, path: folder(name) }));

const upwardImports = layers.slice(1).map((layer, index) => ({
  name: `no-upward-import-from-${layer.name}`,
  from: { path: layer.path },
  to: { path: layers.slice(0, index + 1).map((above) => above.path) },
}));

const rules = [
  ...upwardImports,
  { name: 'no-cycle', from: {}, to: { circular: true } },
  {
    name: 'only-sign-in-opens-sessions',
    from: { pathNot: folder('core/sign-in') },
    to: { path: '^src/core/sessions/open-session\\.ts$' },
  },
  {
    name: 'only-sign-in-passes-sessions-on',
    from: { pathNot: [folder('core/sign-in'), 'hand-over\\.ts$'] },
    to: { path: '^src/core/sessions/pass-on-session\\.ts$' },
  },
  {
    name: 'no-file-outside-the-layers',
    from: {},
    to: { path: '^src/', pathNot: layers.map((layer) => layer.path) },
  },
  { name: 'no-unresolved-import', from: {}, to: { couldNotResolve: true } },
  {
    // An installed Postern has only its own `dependencies`.
    name: 'no-undeclared-or-development-package',
    from: {},
    to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'] },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    // Imports of types count too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
};
