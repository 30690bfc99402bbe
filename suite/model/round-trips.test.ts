import type { Case, RouteName, Step } from '../case/case';
import { caseOf, draw, pass } from '../case/testing/cases';
import { legalScenario, renderExpected } from './model';
import { withRoundTrips } from './round-trips';

/** The steps that are added to the slack of "x", for each entry. */
function added(spec: Case['attachments'][string], steps: Step[], route: RouteName = 'dynamic'): number[] {
  const scenario = legalScenario(caseOf(steps, { attachments: { x: spec } }));
  const planes = renderExpected(scenario);
  const place = planes.findIndex(({ name }) => name.startsWith('x'));
  const { slack } = withRoundTrips(planes, scenario, route)[place];
  return Array.from(slack, (steps, entry) => steps - planes[place].slack[entry]);
}

const distinct = (values: number[]) => [...new Set(values)].sort();
const loadDepth = (body: Step[] = [], more = {}) => pass(body, { depthStencil: 'x', load: { x: 'load' }, ...more });
const loadColor = pass([], { color: ['x'], load: { x: 'load' } });
const D16 = { format: 'd16_unorm' };

test('each pass that loads and stores may move a widened texel by a step', () => {
  expect(distinct(added(D16, loadDepth()))).toEqual([1]);
  expect(distinct(added(D16, [...loadDepth(), ...loadDepth()]))).toEqual([2]);
  expect(distinct(added(D16, loadDepth([draw(), draw()]), 'sampled'))).toEqual([3]);
});

test('0 and 1 stay exact, and so do floats, integers and channels of 8 or 16 bits', () => {
  expect(distinct(added({ format: 'r5g6b5_unorm_pack16' }, loadColor))).toEqual([0, 1]);
  for (const format of ['r8g8b8a8_unorm', 'r16_unorm', 'b10g11r11_ufloat_pack32', 'a2b10g10r10_uint_pack32'])
    expect(distinct(added({ format }, loadColor))).toEqual([0]);
  expect(distinct(added({ format: 'd32_sfloat' }, loadDepth()))).toEqual([0]);
});

test('nothing is added outside the area, to what the pass wrote, or after a clear', () => {
  expect(added(D16, loadDepth([], { area: [1, 1, 2, 1] }))).toEqual([0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0]);
  expect(distinct(added(D16, loadDepth([draw({ depth: {} })])))).toEqual([0]);
  expect(distinct(added(D16, [...loadDepth(), ...pass([], { depthStencil: 'x' })]))).toEqual([0]);
});

test('sRGB that a shader reads back gets a step, but not its alpha', () => {
  const steps = pass([], { color: ['x'], clearValues: { x: [0.5, 0.5, 0, 0.5] } });
  expect(added({ format: 'r8g8b8a8_srgb', samples: 4 }, steps).slice(0, 4)).toEqual([1, 1, 0, 0]);
  expect(distinct(added({ format: 'r8g8b8a8_srgb' }, steps))).toEqual([0]);
});
