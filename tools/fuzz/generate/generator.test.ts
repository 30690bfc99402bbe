import { jobsOf } from '../../../suite/catalogue/job';
import { caseSchema } from '../../../suite/case/schema/case';
import { validateCase } from '../../../suite/scenario/validate';
import { legalScenario, renderExpected } from '../../../suite/model/model';
import { range } from '../data';
import { CaseFilter } from '../case-filter';
import { knownFindingsOf } from '../findings/known';
import { deviceWithout } from '../testing/device';
import { viewOf } from '../../../suite/model/view';
import { Random } from './random';
import { CaseGenerator } from './generator';
import { withVariations } from './variations';

const caseFilter = new CaseFilter(deviceWithout());
/** Three cases from each group, as neighbours have much in common. */
const spread = (count: number) => range(count).map((place) => Math.floor(place / 3) * 100 + (place % 3));
const casesOf = (generator: CaseGenerator, indices: number[]) => indices.map((index) => generator.caseAt(index));
const sample = casesOf(new CaseGenerator(1, caseFilter), spread(45));

test('a case depends on its seed and its index, and not on what was made before it', () => {
  const backwards = casesOf(new CaseGenerator(1, caseFilter), spread(6).reverse());
  expect(backwards.reverse()).toEqual(sample.slice(0, 6));
  expect(new CaseGenerator(2, caseFilter).caseAt(0).steps).not.toEqual(sample[0].steps);
});

test('every case fits the schema and the model, runs as one job and differs from the rest', () => {
  for (const testCase of sample) {
    expect(renderExpected(legalScenario(validateCase(testCase)))).not.toHaveLength(0);
    expect(jobsOf(testCase)).toHaveLength(1);
  }
  expect(new Set(sample.map(({ attachments, steps }) => JSON.stringify([attachments, steps]))).size).toBe(
    sample.length,
  );
});

/** A field that is added to the schema fails this test until the generator makes it, or it is listed here. */
test('the cases use every field of the schema that bears on a picture', () => {
  const fieldsIn = (schema: unknown): string[] =>
    typeof schema === 'object' && schema
      ? [
          ...Object.keys('properties' in schema ? Object(schema.properties) : {}),
          ...Object.values(schema).flatMap(fieldsIn),
        ]
      : [];
  const { attachments, storage, steps, size, layers, routes } = caseSchema.properties;
  const draw = steps.items.oneOf.find((step) => step.properties.op.const === 'draw');
  const ownShaders = ['glsl', ...fieldsIn(draw.properties.glsl)];
  // No driver that draws has VK_EXT_custom_resolve, and its cases take few of the variations that random ones mix.
  // `anyFormat` is for a device that lacks a format, and random cases are made of those that it has.
  // `position` only weakens the hash, so that a case can take larger fragments.
  const excused = [...ownShaders, 'anyFormat', 'customResolve', 'fragmentRegion', 'resolves', 'position'];
  const fields = fieldsIn({ properties: { attachments, storage, steps, size, layers, routes } });
  let unseen = [
    ...fields.filter((field) => !excused.includes(field)).map((field) => `"${field}":`),
    '"subpass"',
    '"sampled"',
  ];
  // The rarest fields take hundreds of cases to turn up, so these are only checked to be valid, and not planned.
  const quickGate = Object.assign(new CaseFilter(deviceWithout()), {
    admits: (testCase) => caseFilter.allows(testCase),
    runs: () => false,
  });
  const generator = new CaseGenerator(1, quickGate);
  for (const index of spread(1500)) {
    const text = JSON.stringify(generator.caseAt(index));
    unseen = unseen.filter((word) => !text.includes(word));
    if (unseen.length === 0) break;
  }
  expect(unseen).toEqual([]);
});

test('every value of every variation is proposed, and cases take them', () => {
  const proposed = new Set();
  const wordsOf = (build) => Object.entries(build).map(([field, value]) => `${field}=${value}`);
  withVariations(new Random('variations'), {}, 4000, (build) => !wordsOf(build).every((word) => proposed.add(word)));
  const { keepMapsAfterSecondaries, ...fields } = caseSchema.properties.build.properties;
  const words = Object.entries(fields).flatMap(([field, node]) =>
    (node.enum ?? node.items?.enum ?? [true]).map((value) => `${field}=${value}`),
  );
  expect(words.filter((word) => !proposed.has(word))).toEqual([]);
  expect(new Set(sample.flatMap(({ build = {} }) => Object.keys(build))).size).toBeGreaterThan(20);
});

test('cases are fitted to the device', () => {
  const usesEither = (cases: unknown) => /shader_objects|viewMask/.test(JSON.stringify(cases));
  expect(usesEither(sample)).toBe(true);
  expect(
    usesEither(casesOf(new CaseGenerator(1, new CaseFilter(deviceWithout('shaderObject', 'multiview'))), spread(21))),
  ).toBe(false);
});

test('a device that can run nothing is refused', () => {
  expect(new CaseFilter(deviceWithout('dynamicRenderingLocalRead')).admits(sample[0])).toBe(false);
  const generator = new CaseGenerator(1, Object.assign(new CaseFilter(deviceWithout()), { admits: () => false }));
  expect(() => generator.caseAt(0)).toThrow('the device can run none');
});

test.each(['lavapipe', 'swiftshader'])('steering avoids the known findings of %s', (driver) => {
  const findings = knownFindingsOf(driver);
  const isTriggering = (testCase) => findings.some(({ isTriggeredBy }) => isTriggeredBy(viewOf(testCase)));
  expect(sample.some(isTriggering)).toBe(true);
  expect(casesOf(new CaseGenerator(1, new CaseFilter(deviceWithout(), findings)), spread(15)).some(isTriggering)).toBe(
    false,
  );
});
