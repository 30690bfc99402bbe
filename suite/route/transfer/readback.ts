import type { Layout } from '../../case/layouts';
import { checkedResources, shapeOf, type Resource } from '../../scenario/scenario';
import { texelCount, type PlaneShape } from '../../formats/plane';
import { bits, handle } from '../../plan/spelling';
import { recordDependency, synchronise, type Scopes } from '../barriers';
import type { Readout } from '../draft';
import { resourceId } from '../builder/images';
import { stageInfo } from '../draw/pipeline';
import type { PlanBuilder } from '../builder/plan-builder';
import { fetchConstants, fetchedBytes, fetchSource, GROUP_SIZE } from './fetch-shader';
import { aligned, copyRegion } from './regions';

/** Within the least maxStorageBufferRange and maxComputeWorkGroupCount, and a multiple of any offset alignment. */
const TEXELS_IN_DISPATCH = 2 ** 22;
const COMPUTE = 'VK_PIPELINE_BIND_POINT_COMPUTE';
const TO_HOST: Scopes = {
  srcStages: ['all_commands'],
  srcAccess: ['memory_write'],
  dstStages: ['host'],
  dstAccess: ['host_read'],
};

/** Fetches each sample with a compute shader. */
function fetchSamples(builder: PlanBuilder, image: Resource, shape: PlaneShape): Readout {
  const { recorder, images } = builder;
  const id = `readback_${shape.name.replace('.', '_of_')}`;
  const [texels, texelBytes] = [texelCount(shape), fetchedBytes(shape.format)];
  const buffer = builder.buffer(id, bits('BUFFER_USAGE', ['storage_buffer']), texels * texelBytes);
  images.use(image, 'sampled');
  const source = {
    imageView: images.viewOf(image, shape.format.aspect, true),
    imageLayout: images.layoutName(image, images.layoutOf(image)),
  };
  const stage = stageInfo(builder, 'compute', builder.shader('compute', fetchSource(shape.format)));
  for (let first = 0; first < texels; first += TEXELS_IN_DISPATCH) {
    const count = Math.min(texels - first, TEXELS_IN_DISPATCH);
    const part = { buffer, offset: first * texelBytes, range: count * texelBytes };
    const { layout, sets, pushRange } = builder.descriptors.bind(
      [
        { set: 0, binding: 0, type: 'sampled_image', infos: [source] },
        { set: 0, binding: 1, type: 'storage_buffer', infos: [part] },
      ],
      'compute',
    );
    const pipeline = builder.objects.shared('fetch', 'vkCreateComputePipelines', { pCreateInfos: [{ stage, layout }] });
    const pValues = fetchConstants(shape, first, count);
    recorder.set('vkCmdBindPipeline', { pipelineBindPoint: COMPUTE, pipeline });
    recorder.set('vkCmdBindDescriptorSets', { pipelineBindPoint: COMPUTE, layout, pDescriptorSets: sets });
    recorder.set('vkCmdPushConstants', { layout, stageFlags: pushRange.stageFlags, size: 4 * pValues.length, pValues });
    recorder.command('vkCmdDispatch', { groupCountX: Math.ceil(count / GROUP_SIZE), groupCountY: 1, groupCountZ: 1 });
  }
  return { shape, buffer: id, offset: 0, texelBytes };
}

/** Brings every checked resource to host memory, and says where each plane lies. */
export function recordReadback(builder: PlanBuilder): Readout[] {
  const { scenario, recorder, images } = builder;
  const resources = checkedResources(scenario);
  const layoutFor = (image: Resource): Layout =>
    image.kind === 'attachment' && image.samples > 1 ? 'shader_read_only_optimal' : 'transfer_src_optimal';
  synchronise(
    builder,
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
    return { shape, buffer: 'readback', offset, texelBytes: shape.format.bytes };
  };
  const readouts = resources.flatMap((resource) =>
    resource.format.aspects.map((format): Readout => {
      const shape = shapeOf(scenario, resource, format);
      if (resource.kind === 'buffer')
        return { shape, buffer: resourceId(resource), offset: 0, texelBytes: format.bytes };
      return shape.samples > 1 ? fetchSamples(builder, resource, shape) : copyOut(resource, shape);
    }),
  );
  if (size > 0) builder.buffer('readback', bits('BUFFER_USAGE', ['transfer_dst']), size);
  recordDependency(builder, TO_HOST, { global: true });
  return readouts;
}
