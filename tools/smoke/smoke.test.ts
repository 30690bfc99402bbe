import { caseOf, draw, pass } from '../../suite/case/testing/cases';
import { viewOf } from '../../suite/model/view';
import { jobsOf } from '../../suite/catalogue/job';
import { prepare } from '../../suite/worker/prepare';
import { choose, shareCovered } from './choose';
import { Bill, costOf } from './cost';
import { factsOfData, shapeOfMap } from './facts';
import { situationsOf } from './situations';
import { workOf } from './work';

const time = (cold, warm = cold) => ({ cold, warm });
const candidate = (name, features, more = {}) => ({
  name,
  cost: { own: time(1), shared: new Map() },
  duties: [],
  features: Int32Array.from(features),
  devices: [0, 1],
  ...more,
});
const problemOf = (candidates, limits = {}) => ({
  candidates,
  worths: new Float64Array(10).fill(0.1),
  shares: [0.7, 0.3],
  mostCases: 2,
  mostCost: time(10),
  ...limits,
});
const chosenOf = (candidates, limits = {}) => choose(problemOf(candidates, limits)).map(({ name }) => name);

describe('the choice', () => {
  const [wide, alike, other] = [
    candidate('wide', [0, 1, 2, 3]),
    candidate('alike', [0, 1, 2]),
    candidate('other', [4, 5]),
  ];

  test('prefers new features to more of the same', () => {
    expect(chosenOf([wide, alike, other])).toEqual(['wide', 'other']);
    expect(shareCovered(problemOf([wide, alike, other]), [wide], 0)).toBeCloseTo(4 / 6);
  });

  test.each([time(11, 1), time(1, 11)])('keeps within its cost, both cold and warm: %j', (own) => {
    expect(chosenOf([{ ...wide, cost: { own, shared: new Map() } }, alike, other])).toEqual(['alike', 'other']);
  });

  test('pays once for what cases share', () => {
    const cost = { own: time(1), shared: new Map([['pipeline', time(8)]]) };
    expect(
      chosenOf([
        { ...wide, cost },
        { ...other, cost },
      ]),
    ).toEqual(['wide', 'other']);
  });

  test('meets a duty, even with a case that covers nothing', () => {
    expect(chosenOf([wide, other, candidate('rule', [], { duties: ['LOC-1'], devices: [] })])).toEqual([
      'wide',
      'rule',
    ]);
  });

  test('covers a feature again where a device cannot run the case that has it', () => {
    const rich = candidate('rich', [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], { devices: [1] });
    expect(chosenOf([rich, alike, other])).toEqual(['rich', 'alike']);
  });
});

describe('the cost of a case', () => {
  const costWith = (fields, isRun = true) => {
    const testCase = caseOf(pass([draw({ reads: [0], writes: [1], ...fields })], { color: ['a', 'b'] }));
    return costOf(workOf(testCase, viewOf(testCase), prepare(jobsOf(testCase)[0]).draft, isRun));
  };
  const extraAfterPlain = (fields) => {
    const bill = new Bill();
    bill.add(costWith({}));
    return bill.extraFor(costWith(fields));
  };

  test('is its own alone if an earlier case compiled the same', () => {
    const fields = { seed: 9, scissor: [1, 1, 2, 2] };
    expect(extraAfterPlain(fields)).toEqual(costWith(fields).own);
  });

  test('has a compilation in it, when cold, if state that is compiled in differs', () => {
    const [plain, masked] = [extraAfterPlain({}), extraAfterPlain({ mask: { b: 'rg' } })];
    expect(masked.cold - plain.cold).toBeGreaterThan(10 * (masked.warm - plain.warm));
  });

  test('has none if the device skips it', () => {
    expect(costWith({}, false).shared.size).toBe(0);
  });
});

test('a clear to 0 is a fast clear that a read can miss only over other contents', () => {
  const clearing = pass([draw({ reads: [0], writes: [1] })], { color: ['a', 'b'], clearValues: { a: [0, 0, 0, 0] } });
  const pathsWith = (initial) => {
    const testCase = caseOf(clearing, { size: [64, 64], attachments: { a: { initial }, b: {} } });
    return situationsOf(testCase, viewOf(testCase)).find(({ use }) => use === 'read').paths;
  };
  expect(pathsWith('pattern')).toContain('a fast clear');
  expect(pathsWith('undefined')).not.toContain('a fast clear');
});

test('any field of a case gives facts, but names and seeds do not', () => {
  const data = { newField: 'x', seed: 3, off: false, blend: { a: 'add' }, disable: ['a'] };
  expect(factsOfData('draw', data, new Set(['a']))).toEqual(['draw.newField=x', 'draw.blend=add', 'draw.disable']);
});

test('a rotation tells a map from its inverse, and a swap does not', () => {
  expect(shapeOfMap('map', [1, 2, 0])).toContain('map differs from its inverse');
  expect(shapeOfMap('map', [1, 0, 2])).not.toContain('map differs from its inverse');
  expect(shapeOfMap('map', [0, 1, 2])).toEqual([]);
});

test('a read knows the size of the pass, and where its texels came from', () => {
  const steps = [draw({ reads: [0], writes: [1] }), { op: 'barrier' }, draw({ reads: [1], writes: [1] })];
  const testCase = caseOf(pass(steps, { color: ['a', 'b'], clearValues: { a: [0, 0, 0, 1] } }), { size: [64, 64] });
  const [first, second] = situationsOf(testCase, viewOf(testCase)).filter(({ use }) => use === 'read');
  expect(first.paths).toEqual(['a tile', 'several tiles', 'compression', 'a fast clear']);
  expect(second.paths).not.toContain('a fast clear');
  expect(first.conditions).toContain('holds clear to 0 or 1');
  expect(first.conditions).not.toContain('feedback');
  expect(second.conditions).toEqual(expect.arrayContaining(['holds draw', 'feedback']));
});
