import type { Layout } from '../../case/layouts';
import { checkedResources, shapeOf, type Resource } from '../../scenario/scenario';
import { texelCount, type PlaneShape } from '../../formats/plane';
import { bits, handle } from '../../plan/spelling';
import { recordDependency, synchronise, type Scopes } from '../barriers';
import type { Readout } from '../draft';
import { resourceId } from '../images';
import { stageInfo } from '../pipelines/pipeline';
import { typePrefix } from '../shaders/fragment-inputs';
import { glslLines } from '../shaders/vertex';
import type { Workbench } from '../workbench';
import { aligned, copyRegion } from './regions';

const FETCHED_TEXEL_BYTES = 16;
const COMPUTE = 'VK_PIPELINE_BIND_POINT_COMPUTE';
const TO_HOST: Scopes = {
  srcStages: ['all_commands'],
  srcAccess: ['memory_write'],
  dstStages: ['host'],
  dstAccess: ['host_read'],
};

function fetchSource({ format }: PlaneShape): string {
  return glslLines(
    '#version 450',
    '#extension GL_EXT_samplerless_texture_functions : require',
    'layout(push_constant) uniform Constants { uint samples; };',
    `layout(binding = 0) uniform ${typePrefix(format)}texture2DMSArray source;`,
    'layout(binding = 1) writeonly buffer Readback { uvec4 texels[]; };',
    'void main() {',
    '  uvec3 at = gl_WorkGroupID;',
    '  uint texel = (at.z * gl_NumWorkGroups.y + at.y) * gl_NumWorkGroups.x + at.x;',
    `  texels[texel] = ${format.shaderType === 'float' ? 'floatBitsToUint' : 'uvec4'}(`,
    '    texelFetch(source, ivec3(at.xy, at.z / samples), int(at.z % samples)));',
    '}',
  );
}

/** A multisample image cannot be copied to a buffer, so a compute shader fetches each sample. */
function fetchSamples(bench: Workbench, image: Resource, shape: PlaneShape): Readout {
  const { recorder, images } = bench;
  const id = `readback_${shape.name.replace('.', '_of_')}`;
  const buffer = bench.buffer(id, bits('BUFFER_USAGE', ['storage_buffer']), texelCount(shape) * FETCHED_TEXEL_BYTES);
  images.use(image, 'sampled');
  const source = {
    imageView: images.viewOf(image, shape.format.aspect, true),
    imageLayout: images.layoutName(image, images.layoutOf(image)),
  };
  const { layout, sets, pushRange } = bench.descriptors.bind(
    [
      { set: 0, binding: 0, type: 'sampled_image', infos: [source] },
      { set: 0, binding: 1, type: 'storage_buffer', infos: [{ buffer, range: 'VK_WHOLE_SIZE' }] },
    ],
    'compute',
  );
  const stage = stageInfo(bench, 'compute', bench.shader('compute', fetchSource(shape)));
  const pipeline = bench.objects.shared('fetch', 'vkCreateComputePipelines', { pCreateInfos: [{ stage, layout }] });
  recorder.set('vkCmdBindPipeline', { pipelineBindPoint: COMPUTE, pipeline });
  recorder.set('vkCmdBindDescriptorSets', { pipelineBindPoint: COMPUTE, layout, pDescriptorSets: sets });
  recorder.set('vkCmdPushConstants', { layout, stageFlags: pushRange.stageFlags, size: 4, pValues: [shape.samples] });
  recorder.command('vkCmdDispatch', {
    groupCountX: shape.width,
    groupCountY: shape.height,
    groupCountZ: shape.layers * shape.samples,
  });
  return { shape, buffer: id, offset: 0, encoding: 'fetched' };
}

/** Brings every checked resource to host memory, and says where each plane lies. */
export function recordReadback(bench: Workbench): Readout[] {
  const { scenario, recorder, images } = bench;
  const resources = checkedResources(scenario);
  const layoutFor = (image: Resource): Layout =>
    image.kind === 'attachment' && image.samples > 1 ? 'shader_read_only_optimal' : 'transfer_src_optimal';
  synchronise(
    bench,
    resources.filter(({ kind }) => kind !== 'buffer').map((image) => [image, layoutFor(image)]),
  );

  let size = 0;
  const copyOut = (image: Resource, shape: PlaneShape): Readout => {
    const offset = size;
    size += aligned(texelCount(shape) * shape.format.bytes);
    recorder.command('vkCmdCopyImageToBuffer', {
      srcImage: handle(resourceId(image)),
      srcImageLayout: 'VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL',
      dstBuffer: '@readback',
      pRegions: [copyRegion(images, image, shape, offset)],
    });
    return { shape, buffer: 'readback', offset, encoding: 'packed' };
  };
  const readouts = resources.flatMap((resource) =>
    resource.format.aspects.map((format): Readout => {
      const shape = shapeOf(scenario, resource, format);
      if (resource.kind === 'buffer') return { shape, buffer: resourceId(resource), offset: 0, encoding: 'packed' };
      return shape.samples > 1 ? fetchSamples(bench, resource, shape) : copyOut(resource, shape);
    }),
  );
  if (size > 0) bench.buffer('readback', bits('BUFFER_USAGE', ['transfer_dst']), size);
  recordDependency(bench, TO_HOST, { global: true });
  return readouts;
}
