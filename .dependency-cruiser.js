// Each folder may import only from those before it.
const layers = [
  'linalg',
  'signals',
  'structure',
  'estimators',
  'formats',
  'kinds',
  'scenario',
  'studies',
  'lessons',
  'ui',
  'cli',
];

// What learns from the readings, and the sentences that say what it learnt.
const fitting = 'optimisers|tuning|calibration|location|load-learning|present/sentences';

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...layers
      .slice(0, -1)
      .map((layer, index) =>
        forbid(
          `${layer}-imports-only-earlier-layers`,
          { path: `^src/${layer}/` },
          { path: `^src/(${layers.slice(index + 1).join('|')})/` },
        ),
      ),
    forbid(
      'estimators-know-no-structure',
      { path: '^src/estimators/' },
      { path: '^src/structure/' },
    ),
    forbid('no-ui-outside-ui', { pathNot: '^src/ui/' }, { path: '^src/ui/' }),
    forbid(
      'numerics-know-no-view',
      { path: '^(src|workers)/', pathNot: '^src/ui/' },
      { path: 'node_modules/(react|react-dom|zustand|plotly)' },
    ),
    forbid(
      'numerics-know-no-worker',
      { path: '^src/', pathNot: '^src/(ui|cli)/' },
      { path: '^workers/' },
    ),
    forbid(
      'node-only-in-cli',
      { path: '^(src|workers)/', pathNot: '^(src/cli/|workers/node)' },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'fitting-cannot-reach-the-truth',
      { path: `^src/studies/(${fitting})/` },
      { path: '^src/studies/', pathNot: `^src/studies/(${fitting}|execution)/` },
    ),
    forbid(
      'preparing-runs-nothing',
      { path: '^src/studies/prepare/' },
      {
        path: '^src/studies/(study\\.ts|run|scoring|analyses|placement|present)',
        pathNot: '/present/sentences/',
      },
    ),
    forbid('no-cycles', {}, { circular: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
