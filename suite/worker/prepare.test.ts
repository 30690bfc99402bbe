// `localread check` and every run go through `prepare`, so what it refuses never meets a driver.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { loadCaseFile } from '../catalogue/case-file';
import { selectCases } from '../catalogue/catalogue';
import { jobsOf } from '../catalogue/job';
import { editSteps, missedIds } from '../case/mistake';
import { packageRoot } from '../common/paths';
import { ensureNativeBuild } from '../stack/setup/native-build';
import { prepare } from './prepare';

const folder = mkdtempSync(path.join(tmpdir(), 'localread-'));
const manual = readFileSync(path.join(packageRoot, 'docs', 'validation.md'), 'utf8');
const { invalid: NO_BARRIER, ...TWIN } = JSON.parse(/```json\n(.*?)```/s.exec(manual)?.[1] ?? '');
const [BEGIN, WRITE, BARRIER, READ, END] = TWIN.steps;

function prepareFile(fields: object) {
  const file = path.join(folder, 'case.json');
  writeFileSync(file, JSON.stringify({ ...TWIN, ...fields }));
  return prepare(jobsOf(loadCaseFile(file), { file, source: file })[0]).draft;
}

beforeAll(() => void ensureNativeBuild());
afterAll(() => rmSync(folder, { recursive: true }));

describe('a supposedly valid case that breaks a rule that the layer misses is refused', () => {
  const reading = (draw: object, more = {}) => ({ ...more, steps: [BEGIN, WRITE, BARRIER, { ...READ, ...draw }, END] });
  const withOther = { attachments: { ...TWIN.attachments, other: {} } };
  const asShaderObjects = { build: { pipelines: 'shader_objects' } };
  const ownGlsl = (...indices: number[]) => {
    const inputs = indices.map(
      (index, at) => `layout(input_attachment_index = ${index}, binding = ${at}) uniform usubpassInput in${at};`,
    );
    const main = 'layout(location = 1) out uvec4 color;\nvoid main() { color = subpassLoad(in0) - subpassLoad(in1); }';
    writeFileSync(path.join(folder, 'own.frag'), ['#version 450', ...inputs, main].join('\n'));
    return reading({ reads: [0, 1], glsl: { fragment: 'own.frag' } });
  };

  test('09595: its own GLSL has other indices than `reads`', () => {
    expect(() => prepareFile(ownGlsl(0, 1))).not.toThrow();
    expect(() => prepareFile(ownGlsl(1, 0))).not.toThrow();
    expect(() => prepareFile(ownGlsl(0, 2))).toThrow('09595');
  });

  test.each([
    ['09595: another image at a mapped index', reading({ reads: [{ index: 0, image: 'other' }] }, withOther), '09595'],
    ['09595: an attachment at an unmapped index', reading({ reads: [{ index: 5, image: 'a' }] }), '09595'],
    [
      '09596: no index, while both aspects have one',
      {
        ...asShaderObjects,
        attachments: { ...TWIN.attachments, z: { format: 'd32_sfloat' } },
        steps: [
          { ...BEGIN, depthStencil: 'z' },
          { op: 'inputs', map: [0, 1], depth: 2, stencil: 3 },
          { ...READ, reads: [{ aspect: 'depth' }] },
          END,
        ],
      },
      'an input without an index',
    ],
    ['09597: an unmapped index', reading({ reads: [5] }, asShaderObjects), 'input index 5'],
    [
      '09597: an image outside the pass',
      reading({ reads: [{ index: 5, image: 'other' }] }, { ...withOther, ...asShaderObjects }),
      '09597',
    ],
    ['10795: a sampled attachment', reading({ glsl: { fragment: 'own.frag', textures: ['a'] } }), 'cannot be sampled'],
    [
      '09556: another stage on an image barrier',
      { steps: [BEGIN, { ...BARRIER, resources: ['a'], srcStages: ['vertex_shader'] }, END] },
      /srcStages|vertex_shader|allowed/,
    ],
    [
      '09520: an input map without the feature',
      {
        device: { without: ['dynamicRenderingLocalRead'] },
        steps: [BEGIN, { op: 'inputs', map: ['unused', 'unused'] }, END],
      },
      'Leave it on',
    ],
    [
      '07893: a barrier among the extra calls',
      { extraCalls: [{ call: 'vkCmdDraw', insert: [{ fn: 'vkCmdPipelineBarrier2', args: {} }] }] },
      'cannot be an extra call',
    ],
    [
      '01182: a wait that changes the owner',
      {
        extraCalls: [
          {
            call: 'vkCmdDraw',
            insert: [{ fn: 'vkCmdWaitEvents', args: { pImageMemoryBarriers: [{ dstQueueFamilyIndex: 1 }] } }],
          },
        ],
      },
      '01182',
    ],
    [
      '06465: a feature that is off',
      reading({ ordered: ['color'] }, { device: { without: ['rasterizationOrderColorAttachmentAccess'] } }),
      'Leave it on',
    ],
  ])('%s', (_, fields, message) => {
    expect(() => prepareFile(fields)).toThrow(message);
  });

  const missedInSteps = [...selectCases(['localread.validation.*.invalid.*'])]
    .map((entry) => entry.make())
    .filter((job) => job.case.invalid?.steps && missedIds(job.case).length > 0);

  test.each(missedInSteps)('the steps of $name', (job) => {
    const { invalid, ...twin } = job.case;
    const steps = editSteps(twin.steps, invalid?.steps ?? []);
    const [id] = missedIds(job.case);
    const cause = id.startsWith('SYNC-') ? 'with no barrier between them' : `VUID ${id.slice(-5)}`;
    expect(() => prepare({ ...job, case: { ...twin, steps } })).toThrow(cause);
  });
});

describe('a case that is meant to be invalid', () => {
  const mistaken = (invalid: object) => prepareFile({ invalid: { expect: ['VUID-x'], ...invalid } });

  test('is accepted and never submitted, though the same steps are refused in a valid case', () => {
    expect(prepareFile({ invalid: NO_BARRIER }).calls.map(({ fn }) => fn)).not.toContain('vkQueueSubmit');
    expect(prepareFile({}).calls.map(({ fn }) => fn)).toContain('vkQueueSubmit');
    expect(() => prepareFile({ steps: editSteps(TWIN.steps, NO_BARRIER.steps) })).toThrow('no barrier');
  });

  test('needs a valid twin', () => {
    expect(() => prepareFile({ steps: [BEGIN, WRITE, READ, END], invalid: NO_BARRIER })).toThrow('no barrier');
  });

  test('ends at its culprit', () => {
    const { calls, blockingError } = mistaken({ ...NO_BARRIER, culprit: { call: 'vkCmdDraw' } });
    expect([calls.at(-1)?.fn, blockingError]).toEqual(['vkCmdDraw', 'VUID-vkCmdDraw-commandBuffer-recording']);
  });

  test('turns off the feature that would let a blocked pipeline through', () => {
    const invalid = { ...NO_BARRIER, culprit: { call: 'vkCreateGraphicsPipelines' } };
    expect([...mistaken(invalid).needs.featuresOff]).toEqual(['logicOp']);
    expect(() => prepareFile({ invalid, device: { with: ['logicOp'] } })).toThrow('turns logicOp off');
  });

  test.each([
    [
      'a call',
      { calls: [{ call: 'vkCreateDescriptorSetLayout', set: { 'pCreateInfo.flags': 2 } }] },
      ['DescriptorSetLayout', 'PipelineLayout'],
    ],
    ['a shader', { shader: { glsl: [{ find: 'location = 1', put: 'location = 2' }] } }, ['ShaderModule']],
  ])('shares no object with other cases that is made from %s that it edits', (_, invalid, types) => {
    const own = mistaken(invalid).calls.filter(({ shared }) => shared === false);
    expect(own.map(({ fn }) => fn)).toEqual([...types, 'GraphicsPipelines'].map((type) => `vkCreate${type}`));
  });

  test.each([
    [{}, 'makes no mistake'],
    [{ steps: [{ step: 9, remove: true }] }, 'from 0 to 4'],
    [{ steps: [{ step: 3, set: { raeds: [] } }] }, '"raeds" is not a field'],
    [{ calls: [{ call: 'vkCmdDrew', remove: true }] }, 'Did you mean "vkCmdDraw"?'],
    [{ calls: [{ call: 'vkCmdDraw', set: { 'constructor.name': 1 } }] }, 'has no "constructor"'],
    [{ shader: { glsl: [{ find: 'absent', put: 'x' }] } }, 'does not hold this text'],
    [{ shader: { spirv: { find: [9999], put: [] } } }, 'No instruction fits'],
    [{ ...NO_BARRIER, expect: ['VUID-x'], missed: { reason: 'It is deaf.' } }, 'Name it in `culprit`'],
    [{ ...NO_BARRIER, culprit: { call: 'vkCreateImage' } }, 'cannot be withheld'],
  ])('is refused, with the place, for %j', (invalid, message) => {
    expect(() => mistaken(invalid)).toThrow(/case\.json:1:\d+: /);
    expect(() => mistaken(invalid)).toThrow(message);
  });
});

test('no invalid case of the suite holds a submission', () => {
  for (const entry of selectCases(['localread.validation.*.invalid.*'])) {
    expect(prepare(entry.make()).draft.calls.filter(({ fn }) => fn.startsWith('vkQueueSubmit'))).toEqual([]);
  }
});
