/** What each folder of server/src may import, besides itself. */
const front = ['text', 'syntax', 'core', 'modules', 'library', 'types'];
const analyses = [
  ...front,
  'algebra',
  'solver',
  'cost',
  'findings',
  'staging',
  'eval',
  'specialiser',
  'shapes',
  'fl',
];
const layers = {
  text: [],
  syntax: ['text'],
  core: ['text', 'syntax', 'library'],
  modules: ['text', 'syntax', 'core'],
  library: [],
  types: ['text', 'library', 'core'],
  algebra: ['text'],
  solver: ['text', 'algebra'],
  cost: ['text', 'core', 'types', 'algebra', 'solver', 'staging'],
  findings: ['text', 'core', 'types', 'algebra', 'solver', 'cost'],
  staging: ['text', 'library', 'core'],
  eval: ['text', 'core'],
  specialiser: ['text', 'library', 'core', 'types', 'staging', 'eval'],
  shapes: ['text', 'library', 'core', 'types'],
  fl: ['text', 'syntax', 'core', 'shapes'],
  engine: [...analyses, 'project'],
  ide: [...analyses, 'engine'],
  project: ['text', 'syntax'],
  lsp: [...analyses, 'engine', 'ide', 'project'],
  cli: [...analyses, 'engine', 'ide', 'project', 'lsp'],
};

const inFolders = (folders) => `^server/src/(${folders.join('|')})/`;

const rules = [
  { name: 'no-cycle', from: {}, to: { circular: true } },
  { name: 'resolvable', from: {}, to: { couldNotResolve: true, pathNot: '^vscode$' } },
  { name: 'client-imports-no-server', from: { path: '^client/' }, to: { path: '^server/' } },
  {
    name: 'server-imports-only-its-source',
    from: { path: '^server/src/' },
    to: { path: '^(client|scripts|server/test)/' },
  },
  {
    name: 'every-folder-is-a-layer',
    from: {},
    to: { path: '^server/src/', pathNot: inFolders(Object.keys(layers)) },
  },
  ...Object.entries(layers).map(([layer, below]) => ({
    name: `${layer}-imports-one-way`,
    from: { path: inFolders([layer]) },
    to: { path: '^server/src/', pathNot: inFolders([layer, ...below]) },
  })),
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    // Imports of types count too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
