import fc from 'fast-check';
import { PASS_NAMES, passNamed } from '../../../../cases/shader/passes';
import { SHADER_FORMS } from '../../../case/shader-forms';
import { selectCases } from '../../../catalogue/catalogue';
import { jobsOf } from '../../../catalogue/job';
import { isInputType, SpirvModule, validate } from '../../../shader/module';
import { prepare } from '../../../worker/prepare';

function fragmentsOf(job) {
  const { sources, blobs } = prepare(job).draft;
  return Object.keys(sources)
    .filter((name) => sources[name].stage === 'fragment')
    .map((name) => blobs[name]);
}

const jobFor = (pass, build) => jobsOf({ name: 'test.form', description: 'A form.', ...passNamed(pass), build })[0];
const reader = (build, pass = 'every_type') => new SpirvModule(fragmentsOf(jobFor(pass, build)).at(-1));
const bytesOf = (job) => Buffer.concat(fragmentsOf(job)).toString('base64');

test('each form gives valid modules that no other form gives, on the pass of its own case', () => {
  const cases = [...selectCases(['localread.shader.form.*'], 'full')].map(({ make }) => make());
  const seen = new Set(PASS_NAMES.map((pass) => bytesOf(jobFor(pass, {}))));
  const repeats = [];
  for (const [field, { values = [] }] of Object.entries(SHADER_FORMS)) {
    for (const value of values) {
      const job = cases.find((candidate) => candidate.case.build[field] === value);
      const alone = { ...job, case: { ...job.case, build: { [field]: value } } };
      fragmentsOf(alone).forEach((spirv) => validate(spirv));
      if (seen.has(bytesOf(alone))) repeats.push(value);
      seen.add(bytesOf(alone));
    }
  }
  expect(repeats).toEqual(['v1_5']);
});

test('forms combine into valid modules', () => {
  const { spirvVersion, ...others } = SHADER_FORMS;
  const fields = Object.entries(others).map(([field, { values = [true] }]) => [
    field,
    fc.constantFrom(undefined, ...values),
  ]);
  const valid = (pass, build) => fragmentsOf(jobFor(pass, build)).forEach((spirv) => validate(spirv));
  fc.assert(fc.property(fc.constantFrom(...PASS_NAMES), fc.record(Object.fromEntries(fields)), valid), {
    seed: 1,
    numRuns: 15,
  });
});

test('a version that lacks what a form needs is refused', () => {
  expect(() => reader({ spirvVersion: 'v1_3', readOperands: 'extended' })).toThrow(/needs a newer SPIR-V. Use "v1_4"/);
  expect(reader({ readOperands: 'nontemporal' }).minorVersion).toBe(6);
  expect(reader({ spirvVersion: 'v1_0' }).minorVersion).toBe(0);
});

test.each(['every_type', 'all_samples'])('relaxed precision reaches every read of %s but that of depth', (pass) => {
  const module = reader({ precision: 'relaxed' }, pass);
  const precise = module.inputReads().filter(({ id }) => !module.decoration(id, 'RelaxedPrecision'));
  expect(precise.map(({ id }) => module.at(module.typeOf(id).operands[0]).op)).toEqual(['TypeFloat']);
});

test('an image passed by value is a parameter, and one passed by pointer is not', () => {
  const images = (module) => module.all('FunctionParameter').filter(({ id }) => isInputType(module.typeOf(id)));
  expect(images(reader({ inputPassing: 'by_value' }))).toHaveLength(6);
  expect(images(reader({ inputPassing: 'by_pointer' }))).toHaveLength(0);
});

const isEarly = (spirv) =>
  new SpirvModule(spirv).all('ExecutionMode').some(({ operands }) => operands[1] === 'EarlyFragmentTests');

test('early tests are left out where the shader decides depth', () => {
  expect(fragmentsOf(jobFor('no_index', { fragmentControl: 'early_tests' })).map(isEarly)).toEqual([false, true]);
});

test.each([
  ['color', true],
  ['stencil', false],
])('with %s in rasterization order, early tests are %s', (aspect, expected) => {
  const steps = [
    { op: 'begin', color: ['a'], depthStencil: 'z' },
    { op: 'draw', writes: [0], stencil: { pass: 'replace' }, ordered: [aspect] },
    { op: 'end' },
  ];
  const attachments = { a: {}, z: { format: 's8_uint' } };
  const [job] = jobsOf({ name: 'test.form', rules: [], attachments, steps, build: { fragmentControl: 'early_tests' } });
  expect(fragmentsOf(job).map(isEarly)).toEqual([expected]);
});
