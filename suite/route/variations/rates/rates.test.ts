import { BARRIER, caseOf, draw, pass, ROTATION } from '../../../case/testing/cases';
import { selectCases } from '../../../catalogue/catalogue';
import { jobsOf } from '../../../catalogue/job';
import { legalScenario, renderExpected } from '../../../model/model';
import { prepare } from '../../../worker/prepare';
import { deviceWithout } from '../../../../tools/fuzz/testing/device';
import { fitToDevice } from '../../device/fit';
import { isUniformEverywhere, isUniformInBlocks } from './uniformity';

const CLEARED = { initial: 'clear' };
const UNIFORM = { size: [32, 32], attachments: { a: CLEARED, b: CLEARED, c: CLEARED } };
const draftOf = (steps, more) => prepare(jobsOf(caseOf(steps, more))[0]).draft;
const reading = (fields) =>
  pass([draw({ writes: [0, 1, 2], ...fields }), BARRIER, draw({ reads: [0], writes: [1], ...fields })]);

function areasOf({ calls }) {
  const states = calls.flatMap(({ args }) => args.pCreateInfos?.[0].pNext ?? []);
  return states.flatMap(({ fragmentSize: size }) => (size ? size.width * size.height : []));
}

const leastDensityOf = ({ blobs }) =>
  Math.min(...blobs[Object.keys(blobs).find((name) => name.startsWith('rates_upload'))]);

/** Whether each texel equals the first of its square. */
function isUniform({ codes, width, height, format }, side) {
  const channels = format.channels.length;
  return codes.every((code, entry) => {
    const texel = Math.floor(entry / channels);
    const [x, y] = [texel % width, Math.floor(texel / width) % height];
    return code === codes[entry - ((y % side) * width + (x % side)) * channels];
  });
}

test.each([
  ['shading.pipeline.coarse', isUniformInBlocks, 4, true],
  ['shading.pipeline.fine', isUniformInBlocks, 4, false],
  ['density.static.reduced', isUniformEverywhere, Infinity, true],
  ['density.static.full', isUniformEverywhere, Infinity, false],
])('what is foreseen of the cases of %s is what the model draws', (name, foresee, side, expected) => {
  const scenarios = [...selectCases([`localread.rate.${name}.*.dynamic`], 'full')].map((entry) =>
    legalScenario(entry.make().case),
  );
  expect(scenarios.length).toBeGreaterThan(10);
  for (const scenario of scenarios) {
    const isDrawnSo = renderExpected(scenario).every((plane) => isUniform(plane, side));
    expect([foresee(scenario), isDrawnSo]).toEqual([expected, expected]);
  }
});

test.each([
  ['blocks', reading({ position: 'block' }), UNIFORM, [true, true]],
  ['pixels', reading({}), UNIFORM, [false, false]],
  ['a pattern', reading({ position: 'block' }), { size: [32, 32] }, [false, false]],
  ['a scissor through a block', reading({ position: 'block', scissor: [0, 0, 6, 8] }), UNIFORM, [false, false]],
  ['an image that ends in a block', reading({ position: 'block' }), { ...UNIFORM, size: [30, 32] }, [false, false]],
  ['a constant', pass([draw({ writes: [{ location: 0, value: [1] }] })]), {}, [true]],
  ['a constant that discards', pass([draw({ writes: [{ location: 0, value: [1] }], discard: true })]), {}, [false]],
])('a shading rate is coarse only where it cannot show: %s', (_, steps, more, expected) => {
  const draft = draftOf(steps, { ...more, build: { shadingRate: 'pipeline' } });
  expect(areasOf(draft).map((area) => area > 1)).toEqual(expected);
});

test('a density is reduced only if the whole picture is uniform', () => {
  const densityWith = (fields) =>
    leastDensityOf(draftOf(reading(fields), { ...UNIFORM, build: { densityMap: 'static' } }));
  const fields = [{ position: 'none' }, { position: 'block' }, { position: 'none', scissor: [0, 0, 16, 32] }];
  expect(fields.map(densityWith)).toEqual([127, 255, 255]);
});

test('a density map is filled before any pass is recorded, however the rest is submitted', () => {
  const { calls } = draftOf(ROTATION, { build: { densityMap: 'static', commandBuffers: 'recorded_twice' } });
  const order = calls.map(({ fn }) => fn).filter((fn) => /QueueSubmit|BeginRendering/.test(fn));
  expect(order).toEqual(['vkQueueSubmit', 'vkCmdBeginRendering', 'vkCmdBeginRendering', 'vkQueueSubmit']);
});

test("a shading rate attachment takes the device's own texel size", () => {
  const name = 'maxFragmentShadingRateAttachmentTexelSize';
  const device = { ...deviceWithout(), limits: { [`${name}.width`]: 16, [`${name}.height`]: 8 } };
  const { plan } = fitToDevice(draftOf(ROTATION, { build: { shadingRate: 'attachment' } }), device);
  const [attachment] = plan.calls.find(({ fn }) => fn === 'vkCmdBeginRendering').args.pRenderingInfo.pNext;
  expect(attachment.shadingRateAttachmentTexelSize).toEqual({ width: 16, height: 8 });
});

test('only a pass with an ordinary image needs the feature for those', () => {
  const needsIt = (name) =>
    [...selectCases([`localread.rate.*density.subsampled.full.${name}.dynamic`], 'full')].map((entry) =>
      prepare(entry.make()).draft.needs.features.has('fragmentDensityMapNonSubsampledImages'),
    );
  expect([needsIt('transient'), needsIt('into_storage')]).toEqual([[true], [false]]);
});

test.each([
  [{ shadingRate: 'pipeline', densityMap: 'static' }, 'build.shadingRate: A device cannot have both'],
  [{ shadingRate: 'primitive', stages: 'geometry' }, 'build.shadingRate: The rate of a primitive'],
  [{ densityMap: 'subsampled' }, 'build.densityMap: No attachment can take this'],
])('%j is refused at its field', (build, message) => {
  expect(() => draftOf(ROTATION, { build })).toThrow(message);
});
