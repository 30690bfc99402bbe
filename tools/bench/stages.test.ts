import { locateInBundle, noTime, stagesOf } from './stages';

const node = (id, url, children = [], functionName = 'work') => ({ id, children, callFrame: { url, functionName } });

test('time goes to the innermost stage on the stack, and waiting goes to none', () => {
  const nodes = [
    node(1, '', [2, 6]),
    node(2, 'file:///dist/suite/route/route.js', [3, 5]),
    node(3, 'file:///dist/suite/route/shaders/fragment.js', [4]),
    node(4, 'file:///dist/suite/formats/levels.js'),
    node(5, 'node:internal/crypto/hash'),
    node(6, '', [], '(idle)'),
  ];
  const profile = { nodes, samples: [1, 2, 3, 4, 5, 6], timeDeltas: [1e6, 2e6, 4e6, 8e6, 16e6, 32e6] };
  expect(stagesOf(profile)).toEqual({ ...noTime(), other: 1, plan: 18, shaders: 12 });
});

test('a function in a bundle counts for the file that it came from', () => {
  const at = (url, lineNumber) => ({ callFrame: { url, lineNumber } });
  const nodes = [at('/dist/worker.js', 1), at('/dist/worker.js', 4), at('node:fs', 1)];
  locateInBundle({ nodes }, 'dist/worker.js', '// suite/model/a.ts\na();\n// suite/judge/b.ts\n// a note\nb();');
  expect(nodes.map(({ callFrame }) => callFrame.url)).toEqual(['/suite/model/a.ts', '/suite/judge/b.ts', 'node:fs']);
});
