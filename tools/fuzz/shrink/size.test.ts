import { BARRIER, caseOf, draw, pass } from '../../../suite/case/testing/cases';
import { range } from '../data';
import { CaseFilter } from '../case-filter';
import { deviceWithout } from '../testing/device';
import { shrink } from './shrink';

const shrunk = (testCase, stillFails) =>
  shrink(testCase, new CaseFilter(deviceWithout()), async (one) => stillFails(one), 150);
const drawsOf = ({ steps }) => steps.filter(({ op }) => op === 'draw');

test('a large case shrinks with its rectangles, to just the width and the shapes that its failure needs', async () => {
  const steps = pass([draw({ writes: [0], mesh: 200, scissor: [40, 30, 200, 90] })], { area: [33, 17, 220, 110] });
  const stillFails = (one) => one.size?.[0] > 32 && drawsOf(one).some(({ mesh }) => mesh >= 3);
  const minimal = await shrunk(caseOf(steps, { size: [264, 130] }), stillFails);
  expect([minimal.size[0], drawsOf(minimal)[0].mesh]).toEqual([33, 3]);
  expect(minimal.size[0] * minimal.size[1]).toBeLessThanOrEqual(256);
});

test('hundreds of draws go in a few runs', async () => {
  const steps = pass(range(300).flatMap(() => [draw({ reads: [0], writes: [0] }), BARRIER]));
  let runs = 0;
  const minimal = await shrunk(caseOf(steps), (one) => ++runs && drawsOf(one).length >= 2);
  expect(drawsOf(minimal)).toHaveLength(2);
  expect(runs).toBeLessThan(50);
});
