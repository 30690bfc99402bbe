// Each row breaks one rule, and names the field that the model must blame.
import { CaseError } from '../../case/case-error';
import { BARRIER, caseOf, draw, END, pass, ROTATION } from '../../case/testing/cases';
import { legalScenario, renderExpected } from '../model';

const ATTACHMENTS = {
  x: {},
  u: { format: 'r8_unorm' },
  d: { format: 'd24_unorm_s8_uint' },
  m: { samples: 4 },
  two: { samples: 2 },
};
const STORAGE = { s: { kind: 'buffer' } };

function refusalOf(steps, more = {}) {
  const attachments = { ...ATTACHMENTS, ...more.attachments };
  try {
    renderExpected(legalScenario(caseOf(steps, { storage: STORAGE, ...more, attachments })));
    return undefined;
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    return { at: error.path.join('.').replace('steps.', ''), message: error.message };
  }
}

const refuses = (title, rows) =>
  test.each(rows.map(([cause, at, steps, more]) => ({ cause, at, steps, more })))(
    `${title}: $cause`,
    ({ cause, at, steps, more }) =>
      expect(refusalOf(steps, more)).toEqual({ at, message: expect.stringContaining(cause) }),
  );

const one = (fields, begin = {}) => pass([draw(fields)], begin);
const locations = (map) => ({ op: 'locations', map });
const transition = (image, to) => ({ op: 'transition', image, to });
const [WRITE, READ] = [draw({ writes: [0] }), draw({ reads: [0], writes: [1] })];
const STORE = draw({ storageWrites: ['s'] });
const CLEAR = { op: 'clear', attachment: 'a' };
const DEPTH = { depthStencil: 'd' };
const READ_ONLY = { ...DEPTH, layouts: { d: 'depth_stencil_read_only_optimal' }, load: { d: 'load' } };
const OPTIMAL = { layouts: { a: 'color_attachment_optimal' } };
const MULTISAMPLE = { color: ['m'] };
const MANUAL = { color: ['a'], manualSync: true };
const PLACED = transition('a', 'rendering_local_read');
const OWN_GLSL = { glsl: { fragment: 'own.frag' } };

test('valid neighbours of the rows below are accepted', () => {
  const valid = [
    ROTATION,
    pass([WRITE, { op: 'barrier', resources: ['a'] }, READ, BARRIER, WRITE]),
    pass([STORE, BARRIER, STORE]),
    one({ reads: [0], writes: [0], instances: 2, ordered: ['color'] }),
    one({ reads: [{ aspect: 'depth' }], depth: { write: false } }, READ_ONLY),
    one({ reads: [0], writes: [0], perSample: true }, MULTISAMPLE),
    one({ reads: [{ index: 3, image: 'x' }] }),
    [
      PLACED,
      ...pass([], MANUAL),
      { op: 'barrier', dstStages: ['color_attachment_output'], dstAccess: ['memory_write'] },
      ...pass([], MANUAL),
    ],
  ];
  expect(valid.map((steps) => refusalOf(steps))).toEqual(valid.map(() => undefined));
});

refuses('structure', [
  ['needs a pass', '0', [WRITE]],
  ['cannot be inside a pass', '1', pass([PLACED])],
  ['never ends', '0', [{ op: 'begin' }]],
  ['belongs in `depthStencil`', '0.color.0', pass([], { color: ['d'] })],
  ['sticks out', '1.scissor', one({ scissor: [1, 0, 4, 1] })],
  ['no such aspect', '1.aspect', pass([{ ...CLEAR, aspect: 'depth' }])],
  ['Depth lies between', '0.clearValues.d', pass([], { ...DEPTH, clearValues: { d: [2] } })],
  ['stands for a null view', 'attachments.unused', [], { attachments: { unused: {} } }],
  ['cannot be filled', 'attachments.a', [], { attachments: { a: { transient: true, check: true } } }],
  ['no mip levels', 'attachments.a', [], { attachments: { a: { samples: 4, mipLevel: 1 } } }],
  ['is named "a" too', 'storage.a', [], { storage: { a: STORAGE.s } }],
  ['derives the tolerance', 'tolerance', ROTATION, { tolerance: { steps: 1, reason: 'none' } }],
  ['own GLSL', 'golden', one(OWN_GLSL), { golden: 'model' }],
]);

refuses('maps', [
  ['has 2 entries', '1.map', pass([locations([0, 1])])],
  ['Duplicate location 1', '1.map.2', pass([locations([1, 0, 1])])],
  ['Duplicate input index 0', '1.map.1', pass([{ op: 'inputs', map: [0, 0, 1] }])],
  ['has input index 2 too', '1.depth', pass([{ op: 'inputs', map: null, depth: 2 }], DEPTH)],
  ['09548', '2.pipelineLocations', pass([locations([1, 2, 0]), draw({ pipelineLocations: 'omit' })])],
  ['09549', '1.pipelineInputs', one({ reads: [0], pipelineInputs: { map: [1, 2, 0] } })],
  ['09652', '1.pipelineInputs', one({ reads: [{ index: 5, image: 'x' }], pipelineInputs: 'omit' })],
  ['09503', '2', pass([locations(['unused', 0, 1]), CLEAR])],
]);

refuses('reads', [
  ['No attachment is mapped to input index 3', '1.reads.0', one({ reads: [3] })],
  ['no attachment has (VUID 09595)', '1.reads.0', one({ reads: [{ index: 0, image: 'x' }] })],
  ['belongs to the pass (VUID 09595)', '1.reads.0', one({ reads: [{ index: 5, image: 'a' }] })],
  ['Both depth and stencil', '1.reads.0', one({ reads: [{}] }, DEPTH)],
  ['08727', '1.reads.1', one({ reads: [0, 0] })],
  ['cannot be read in the layout', '1.reads.0', one({ reads: [0] }, OPTIMAL)],
  ['has no format', '1.reads.0', one({ reads: [0], undefinedFormats: ['a'] })],
  ['09597', '1.reads.0', one({ reads: [{ index: 5, image: 'x' }] }), { build: { pipelines: 'shader_objects' } }],
  ['another sample count', '1.reads.0', one({ reads: [{ index: 5, image: 'two' }], perSample: true }, MULTISAMPLE)],
  ['does not cover are undefined', '1.reads.0', one({ reads: [0], sampleMask: 1 }, MULTISAMPLE)],
  ['quantisation', '1.reads.0', one({ reads: [{ index: 0, quantised: true }] })],
  ['cannot be sampled', '1.glsl.textures.0', one({ glsl: { ...OWN_GLSL.glsl, textures: ['a'] } })],
]);

refuses('writes', [
  ['Duplicate location 0', '1.writes.1', one({ writes: [0, 0] })],
  ['no depth to test', '1.depth', one({ depth: {} })],
  ['Turn its writes off', '1', one({ depth: {} }, READ_ONLY)],
  ['Use a writable one', '1', pass([{ op: 'clear', attachment: 'd' }], READ_ONLY)],
  ['cannot be blended', '1.blend.a', one({ writes: [0], blend: { a: 'add' } })],
  ['08963', '1.writes', one({ writes: [0], undefinedFormats: ['a'] })],
  ['Alpha-to-coverage', '1.alphaToCoverage', one({ writes: [1], alphaToCoverage: true })],
  ['writing the other aspect', '1.reads.0', one({ reads: [{ aspect: 'depth' }], stencil: {} }, DEPTH)],
  ['Overlapping instances race', '1.reads.0', one({ reads: [0], writes: [0], instances: 2 })],
  ['mix samples', '1.reads.0', one({ reads: [0], writes: [0] }, MULTISAMPLE)],
  ['11797', '1.reads.0', one({ reads: [0], writes: [0] }, { feedbackOnly: ['b'] })],
  ['Storage needs one layer', '1', pass([STORE]), { layers: 2 }],
  ['each storage resource once', '1', one({ storageReads: ['s'], storageWrites: ['s'] })],
  ['Several invocations', '1.storageWrites', one({ storageWrites: ['s'], instances: 2 })],
  ['store what it fed back', '1.storageWrites', one({ reads: [0], writes: [0], storageWrites: ['s'] })],
]);

refuses('races', [
  ['reads "a", which step 1 wrote', '2', pass([WRITE, READ])],
  ['reads "a", which step 2 wrote', '3', pass([BARRIER, CLEAR, READ])],
  ['writes "a", which step 1 read', '2', pass([READ, WRITE])],
  ['writes "s", which step 1 wrote', '2', pass([STORE, STORE])],
  ['reads "d.depth"', '2', pass([draw({ depth: {} }), draw({ reads: [{ aspect: 'depth' }] })], DEPTH)],
  ['reads "d.stencil"', '2', pass([draw({ depth: {} }), draw({ reads: [{ aspect: 'stencil' }] })], DEPTH)],
  [
    'writes "d.depth"',
    '2',
    pass([draw({ reads: [{ aspect: 'depth' }] }), { op: 'clear', attachment: 'd', aspect: 'stencil' }], DEPTH),
  ],
  ['no barrier between', '3', pass([WRITE, { op: 'barrier', resources: ['b'] }, READ])],
  ['no barrier between', '3', pass([WRITE, { op: 'barrier', srcAccess: [] }, READ])],
  ['no barrier between', '3', pass([WRITE, { op: 'barrier', dstAccess: ['shader_write'] }, READ])],
  ['The barrier is empty', '1', pass([{ op: 'barrier', global: false }])],
  ['needs a stage', '1.dstStages', pass([{ op: 'barrier', dstStages: [] }])],
  ['No stage in srcStages', '1.srcStages', pass([{ op: 'barrier', srcStages: ['fragment_shader'] }])],
  ['09555', '1.resources.0', pass([{ op: 'barrier', resources: ['a'] }], OPTIMAL)],
]);

refuses('passes', [
  ['attached twice', '0', pass([], { color: ['a', 'a'] })],
  ['A view has no layer', '0.viewMask', pass([], { viewMask: 2 })],
  ['differ in `samples`', '0', pass([], { color: ['a', 'm'] })],
  ['cannot be attached', '0', pass([], { layouts: { a: 'read_only_optimal' } })],
  ['Give it the load operation', '0', pass([], { ...READ_ONLY, load: {} })],
  ['of the same format', '0.resolve.m', pass([], { ...MULTISAMPLE, resolve: { m: { to: 'u' } } })],
  ['resolved that way', '0.resolve.m', pass([], { ...MULTISAMPLE, resolve: { m: { to: 'a', mode: 'average' } } })],
  [
    'cannot be resolved to',
    '0.resolve.m',
    pass([], { ...MULTISAMPLE, resolve: { m: { to: 'a' } } }),
    { attachments: { a: { layout: 'read_only_optimal' } } },
  ],
  ['must end or suspend', '1', pass([{ op: 'record', into: 'next_primary' }])],
  ['The pass is suspended', '2', pass([{ op: 'suspend' }, WRITE])],
  ['is not suspended', '1', pass([{ op: 'resume' }])],
  ['ends while suspended', '0', [{ op: 'begin' }, { op: 'suspend' }, END]],
  ['cannot be in the layout', '0.to', [transition('d', 'color_attachment_optimal')]],
  ['has no layout yet', '0.resources', [{ op: 'barrier', resources: ['a'] }]],
  ['is not in the layout', '0.manualSync', pass([], MANUAL)],
  ['their own attachments alone', '1.manualSync', [PLACED, ...pass([STORE], MANUAL)]],
  ['BAR-11', '3.manualSync', [PLACED, ...pass([], MANUAL), ...pass([], MANUAL)]],
]);

const withFormat = (format, samples = 1) => ({ attachments: { a: { format, samples }, b: { format } } });
const allOf = (attachment) => ({
  attachments: Object.fromEntries(['a', 'b', 'c', ...Object.keys(ATTACHMENTS)].map((name) => [name, attachment])),
  storage: {},
});
const constant = (value, blend) => draw({ writes: [{ location: 0, value: [value] }], blend: blend && { a: blend } });

refuses('open results', [
  ['that are undefined', '1', pass([READ], { load: { a: 'dont_care' } })],
  ['does not fit', '1', pass([constant(256)])],
  ['is a tie', '1', one({ depth: { compare: 'less', value: 0.5 } }, { ...DEPTH, clearValues: { d: [0.5] } })],
  ['depends on rounding', '3', pass([constant(0.5), BARRIER, READ]), withFormat('r8_unorm')],
  ['rounds by an unknown amount', '1', pass([constant(0.1, 'add')]), withFormat('r16_sfloat')],
  ['near black', '1', pass([constant(0.1, 'subtract')]), withFormat('r8_srgb')],
  ['does not bound an average', '0', pass([], { color: ['a'], resolve: { a: { to: 'b' } } }), withFormat('r8_srgb', 4)],
  ['compares nothing', 'attachments', [], allOf({ check: false })],
  ['cannot fail', 'attachments', [], allOf({ initial: 'undefined' })],
]);
