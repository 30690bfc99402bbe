import { jobsOf } from '../../../catalogue/job';
import { BARRIER, caseOf, draw, pass, ROTATION } from '../../../case/testing/cases';
import { legalScenario } from '../../../model/model';
import { compileGlsl } from '../../../shader/glsl';
import { draftPlan } from '../../route';

function draftOf(steps, more = {}) {
  const [job] = jobsOf(caseOf(steps, more));
  return draftPlan(job, legalScenario(job.case), compileGlsl);
}

const argsOf = ({ calls }, name) => calls.filter(({ fn }) => fn === name).map(({ args }) => args);
const imageOf = ({ calls }, name) => calls.find(({ id }) => id === `image_${name}`).args.pCreateInfo;
const viewsOf = (draft, name) =>
  argsOf(draft, 'vkCreateImageView').flatMap(({ pCreateInfo }) =>
    pCreateInfo.image === `@image_${name}` ? [pCreateInfo] : [],
  );
const passesIn = (draft) => argsOf(draft, 'vkCmdBeginRendering').map(({ pRenderingInfo }) => pRenderingInfo);

const Z = { attachments: { z: { format: 'd32_sfloat_s8_uint' } } };

test('a cube is square, and is attached and read through one view of all its faces', () => {
  const draft = draftOf(ROTATION, { attachments: { a: { viewType: 'cube', size: [9, 5] } } });
  expect(imageOf(draft, 'a')).toMatchObject({ extent: { width: 9, height: 9 }, arrayLayers: 6 });
  expect(viewsOf(draft, 'a')).toMatchObject([
    { viewType: 'VK_IMAGE_VIEW_TYPE_CUBE', subresourceRange: { layerCount: 6 } },
  ]);
  expect(imageOf(draft, 'b').extent).toMatchObject({ width: 4, height: 3 });
  expect(draft.needs.images).toContainEqual(imageOf(draft, 'a'));
});

test('a field of `build` applies to the images that can take it, and is refused if none can', () => {
  const draft = draftOf(ROTATION, { build: { viewType: '3d_slice' } });
  expect(['a', 'b', 'c'].map((name) => imageOf(draft, name).imageType.slice(-2))).toEqual(['2D', '2D', '3D']);
  expect(() => draftOf(ROTATION, { build: { viewType: '1d' } })).toThrow('height 1');
  expect(() => draftOf(ROTATION, { attachments: { a: { viewType: '3d_slice' } } })).toThrow('VUID 07795');
});

test("an image is cleared to the bits of its view's value, and the view's format is needed too", () => {
  const colorOf = (a) => argsOf(draftOf(ROTATION, { attachments: { a } }), 'vkCmdClearColorImage')[0].pColor.uint32;
  const viewed = { format: 'r32_uint', viewFormat: 'r8g8b8a8_uint', initial: 'clear' };
  expect(colorOf(viewed)[0]).toBe(Buffer.from(colorOf({ initial: 'clear' })).readUInt32LE());
  expect(() => colorOf({ ...viewed, format: 'r32_sfloat' })).toThrow('exact texels');
  const { needs } = draftOf(ROTATION, { attachments: { a: { format: 'r32_uint', viewFormat: 'r16g16_uint' } } });
  expect(needs.images.map(({ format }) => format)).toContain('VK_FORMAT_R16G16_UINT');
});

test('each aspect takes the narrowest layout that its use allows', () => {
  const layoutsOf = (body, begin) => {
    const steps = pass(body, { depthStencil: 'z', ...begin });
    const [{ pDepthAttachment, pStencilAttachment }] = passesIn(
      draftOf(steps, { ...Z, build: { separateLayouts: true } }),
    );
    return [pDepthAttachment, pStencilAttachment].map(({ imageLayout }) =>
      imageLayout.slice('VK_IMAGE_LAYOUT_'.length),
    );
  };
  const read = draw({ reads: [{ aspect: 'depth' }], writes: [0] });
  expect(layoutsOf([read], {})).toEqual(['RENDERING_LOCAL_READ', 'STENCIL_ATTACHMENT_OPTIMAL']);
  expect(layoutsOf([read], { load: { z: 'load' } })).toEqual(['DEPTH_READ_ONLY_OPTIMAL', 'STENCIL_ATTACHMENT_OPTIMAL']);
});

test('an image that a barrier in the pass names stays out of the feedback loop layout', () => {
  const steps = pass([draw({ writes: [0] }), { ...BARRIER, resources: ['a'] }, draw({ reads: [0], writes: [1] })]);
  const [{ pColorAttachments }] = passesIn(draftOf(steps, { build: { feedbackLoop: 'pipeline_flags' } }));
  expect(pColorAttachments.map(({ imageLayout }) => imageLayout.includes('FEEDBACK_LOOP'))).toEqual([
    false,
    true,
    true,
  ]);
});

test('the feedback flag brings input attachment usage, even if nothing reads the image', () => {
  const begin = { layouts: { a: 'color_attachment_optimal' }, feedbackOnly: ['a'] };
  expect(imageOf(draftOf(pass([draw({ writes: [0] })], begin)), 'a').usage).toContain('INPUT_ATTACHMENT');
});

test('a resolve target is in its optimal layout, and back in its own for a pass that synchronises itself', () => {
  const steps = [
    ...pass([], { color: ['a'], resolve: { a: { to: 'b' } } }),
    {
      op: 'barrier',
      srcAccess: ['memory_write'],
      dstAccess: ['memory_read', 'memory_write'],
      dstStages: ['fragment_shader', 'color_attachment_output'],
    },
    ...pass([], { color: ['b'], manualSync: true }),
  ];
  const draft = draftOf(steps, { attachments: { a: { samples: 4 } } });
  expect(passesIn(draft)[0].pColorAttachments[0].resolveImageLayout).toBe('VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL');
  const barriers = argsOf(draft, 'vkCmdPipelineBarrier2').flatMap((args) => args.pDependencyInfo.pImageMemoryBarriers);
  expect(barriers.filter(({ image }) => image === '@image_b').at(-1).oldLayout).toContain('RENDERING_LOCAL_READ');
});
