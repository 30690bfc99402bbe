import { noTime, stagesOf } from './stages';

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
