// The calls whose needs depend on the objects that they name, or on the pass that they are in.
import type { ImageInfo } from '../../plan/device';
import type { Needs } from '../../plan/needs';
import type { Struct, Value } from '../../plan/plan';
import { chained, flagsIn, listOf } from '../../plan/structs';
import { resolvesAspects, restartsPrimitives } from './members';
import type { ShaderFacts } from './shaders';

/** What is known of a plan up to the call at hand. */
export interface Reading {
  needs: Needs;
  /** The create info of the object with this handle, or an empty one. */
  infoOf(object: Value | undefined): Struct;
  shaderIn(code: Value | undefined): ShaderFacts | undefined;
  /** The colour, depth and stencil formats of the dynamic pass that was begun last. */
  pass?: PassFormats;
  /** The pipeline that was bound last. */
  pipeline?: Struct;
  /** What commands have set of the input assembly state, by the names of its members. */
  assembly?: Struct;
}

interface PassFormats {
  color: string[];
  depth: string;
  stencil: string;
}

type Rule = (reading: Reading, args: Struct) => void;

const NO_FORMAT = 'VK_FORMAT_UNDEFINED';

/** The limits that count each type of descriptor, by the ends of their names. */
const COUNTED_AS: Record<string, string[]> = {
  VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT: ['InputAttachments'],
  VK_DESCRIPTOR_TYPE_MUTABLE_EXT: ['InputAttachments'],
  VK_DESCRIPTOR_TYPE_SAMPLER: ['Samplers'],
  VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE: ['SampledImages'],
  VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER: ['Samplers', 'SampledImages'],
  VK_DESCRIPTOR_TYPE_STORAGE_IMAGE: ['StorageImages'],
  VK_DESCRIPTOR_TYPE_STORAGE_BUFFER: ['StorageBuffers'],
  VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC: ['StorageBuffers'],
  VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER: ['StorageImages'],
  VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER: ['SampledImages'],
  VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER: ['UniformBuffers'],
};

function descriptorCounts({ infoOf }: Reading, { pSetLayouts }: Struct): Map<string, number> {
  const counts = new Map<string, number>();
  for (const layout of listOf<string>(pSetLayouts)) {
    for (const { descriptorType, descriptorCount } of listOf(infoOf(layout).pBindings)) {
      for (const kind of COUNTED_AS[String(descriptorType)] ?? [])
        counts.set(kind, (counts.get(kind) ?? 0) + Number(descriptorCount));
    }
  }
  return counts;
}

function addDescriptorLimits(reading: Reading, layout: Struct): void {
  for (const [kind, count] of descriptorCounts(reading, layout)) {
    reading.needs.limit(`maxPerStageDescriptor${kind}`, count);
    reading.needs.limit(`maxDescriptorSet${kind}`, count);
  }
}

function addShaderNeeds(reading: Reading, { pCode }: Struct, layout?: Struct): void {
  const shader = reading.shaderIn(pCode);
  shader?.addNeeds(reading.needs);
  if (!shader?.outputs || !layout) return;
  const counts = descriptorCounts(reading, layout);
  const storage = (counts.get('StorageImages') ?? 0) + (counts.get('StorageBuffers') ?? 0);
  reading.needs.limit('maxFragmentCombinedOutputResources', shader.outputs + storage);
}

function formatsIn(rendering: Struct | undefined): PassFormats {
  return {
    color: listOf<string>(rendering?.pColorAttachmentFormats),
    depth: String(rendering?.depthAttachmentFormat ?? NO_FORMAT),
    stencil: String(rendering?.stencilAttachmentFormat ?? NO_FORMAT),
  };
}

function subpassOf({ infoOf }: Reading, { renderPass, subpass = 0 }: Struct): Struct | undefined {
  return listOf(infoOf(renderPass).pSubpasses).at(Number(subpass));
}

function formatsOfPipeline(reading: Reading, info: Struct): PassFormats {
  const subpass = subpassOf(reading, info);
  if (!subpass) return formatsIn(chained(info, 'VkPipelineRenderingCreateInfo'));
  const attachments = listOf(reading.infoOf(info.renderPass).pAttachments);
  const formatOf = (reference: Struct | undefined): string =>
    String(attachments[Number(reference?.attachment)]?.format ?? NO_FORMAT);
  const depth = formatOf(subpass.pDepthStencilAttachment as Struct);
  return { color: listOf(subpass.pColorAttachments).map(formatOf), depth, stencil: depth };
}

const listed = ({ color, depth, stencil }: PassFormats): string[] => [...color, depth, stencil];

/** With attachments, the support of each image says which sample counts are allowed. */
function addSampleCount({ needs }: Reading, formats: PassFormats | undefined, samples: Value | undefined): void {
  if (Number(samples) > 1 && formats && listed(formats).every((format) => format === NO_FORMAT))
    needs.limitBit('framebufferNoAttachmentsSampleCounts', Number(samples));
}

function addBlending({ needs }: Reading, formats: PassFormats | undefined, enables: (Value | undefined)[]): void {
  formats?.color.forEach((format, place) => {
    if (enables[place] && format !== NO_FORMAT) needs.blendedFormats.add(format);
  });
}

const MULTIVIEW_FEATURES = [
  ['VK_SHADER_STAGE_GEOMETRY_BIT', 'multiviewGeometryShader'],
  ['VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT', 'multiviewTessellationShader'],
  ['VK_SHADER_STAGE_MESH_BIT_EXT', 'multiviewMeshShader'],
] as const;

function addPipelineNeeds(reading: Reading, info: Struct): void {
  const formats = formatsOfPipeline(reading, info);
  const { viewMask } = subpassOf(reading, info) ?? chained(info, 'VkPipelineRenderingCreateInfo') ?? {};
  for (const stage of listOf(info.pStages)) {
    const module = chained(stage, 'VkShaderModuleCreateInfo') ?? reading.infoOf(stage.module);
    addShaderNeeds(reading, module, reading.infoOf(info.layout));
    for (const [name, feature] of MULTIVIEW_FEATURES)
      if (viewMask && stage.stage === name) reading.needs.features.add(feature);
  }
  if (!info.pColorBlendState) return;
  const states = listOf((info.pColorBlendState as Struct).pAttachments);
  addBlending(
    reading,
    formats,
    states.map(({ blendEnable }) => blendEnable),
  );
  addSampleCount(reading, formats, (info.pMultisampleState as Struct | undefined)?.rasterizationSamples);
}

/** The part of a pipeline that declares the formats: itself, or its fragment output library. */
function outputPartOf({ infoOf }: Reading, pipeline: Struct): Struct {
  const libraries = listOf<string>(chained(pipeline, 'VkPipelineLibraryCreateInfoKHR')?.pLibraries).map(infoOf);
  return libraries.find(({ pColorBlendState }) => pColorBlendState) ?? pipeline;
}

/** A pipeline must declare the very formats of its pass, unless the device lets some go unused. */
function addUnusedAttachments({ needs, pass, pipeline }: Reading): void {
  if (!pass || !pipeline || pipeline.renderPass) return;
  const declared = formatsIn(chained(pipeline, 'VkPipelineRenderingCreateInfo'));
  if (listed(declared).join() !== listed(pass).join()) needs.features.add('dynamicRenderingUnusedAttachments');
}

/** The needs of state that several commands set, and that is whole only at a draw. */
export function addDrawNeeds(reading: Reading): void {
  addUnusedAttachments(reading);
  if (reading.assembly) restartsPrimitives(reading.needs, reading.assembly);
}

function addBufferRanges({ needs, infoOf }: Reading, { pDescriptorWrites }: Struct): void {
  for (const { descriptorType, pBufferInfo } of listOf(pDescriptorWrites)) {
    for (const { buffer, range } of listOf(pBufferInfo)) {
      const kind = String(descriptorType).includes('STORAGE') ? 'Storage' : 'Uniform';
      needs.limit(`max${kind}BufferRange`, Number(typeof range === 'number' ? range : infoOf(buffer).size));
    }
  }
}

/** An attachment that no plan creates, but that the device must be able to. */
function plainImage(format: Value | undefined, samples: Value | undefined, tiling?: string): ImageInfo {
  const role = /_D\d|_S8_/.test(String(format)) ? 'DEPTH_STENCIL' : 'COLOR';
  const usage = `VK_IMAGE_USAGE_${role}_ATTACHMENT_BIT`;
  return { imageType: 'VK_IMAGE_TYPE_2D', format: String(format), usage, samples: Number(samples), tiling };
}

/** The formats of a pass that renders to single-sample images must have its sample count too (VUID 06880). */
function addImplicitImages({ needs }: Reading, pass: Struct, formats: (Value | undefined)[]): void {
  const samples = chained(pass, 'VkMultisampledRenderToSingleSampledInfoEXT')?.rasterizationSamples;
  if (samples)
    needs.images.push(...formats.filter((format) => format !== NO_FORMAT).map((format) => plainImage(format, samples)));
}

/** Beside a density map, an ordinary image takes a feature of its own (VUID 06107). */
function addOrdinaryImages({ needs, infoOf }: Reading, views: (Value | undefined)[]): void {
  const images = views.filter(Boolean).map((view) => infoOf(infoOf(view).image));
  if (images.some(({ flags, usage }) => !/SUBSAMPLED|DENSITY_MAP_BIT/.test(`${flags} ${usage}`)))
    needs.features.add('fragmentDensityMapNonSubsampledImages');
}

/** The names and sizes of a format's components, whatever their order. */
function componentsOf(format: Value | undefined): string {
  return (String(format).match(/[RGBA]\d+/g) ?? []).sort().join();
}

/** What the images of a swapchain are like (#swapchain-wsi-image-create-info). */
export function impliedImage({
  pNext,
  flags,
  imageFormat,
  imageExtent,
  imageArrayLayers,
  imageUsage,
}: Struct): ImageInfo {
  return {
    pNext,
    flags: flags && 'VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT|VK_IMAGE_CREATE_EXTENDED_USAGE_BIT',
    imageType: 'VK_IMAGE_TYPE_2D',
    format: String(imageFormat),
    extent: { ...(imageExtent as Struct), depth: 1 },
    arrayLayers: imageArrayLayers,
    samples: 1,
    usage: String(imageUsage),
  };
}

const RULES: Record<string, Rule> = {
  vkCreateSwapchainKHR: ({ needs }, { pCreateInfo }) => needs.images.push(impliedImage(pCreateInfo as Struct)),
  vkCreateImage({ needs }, { pCreateInfo }) {
    const info = pCreateInfo as ImageInfo;
    // The swapchain has asked for such an image.
    if (!chained(info, 'VkImageSwapchainCreateInfoKHR')) needs.images.push(info);
    if (info.sharingMode === 'VK_SHARING_MODE_CONCURRENT') needs.limit('queueFamilyCount', 2);
    if (info.samples > 1 && Number(info.arrayLayers) > 1) needs.portability.add('multisampleArrayImage');
  },
  vkCreateImageView({ needs, infoOf }, { pCreateInfo }) {
    const { image, format } = pCreateInfo as Struct;
    const info = infoOf(image) as ImageInfo;
    if (!info.format || format === info.format) return;
    // The view's own format must be one that the device can draw to.
    needs.images.push(plainImage(format, info.samples, info.tiling));
    if (componentsOf(format) !== componentsOf(info.format)) needs.portability.add('imageViewFormatReinterpretation');
  },
  vkCreateDescriptorSetLayout({ needs }, { pCreateInfo }) {
    const { flags, pBindings } = pCreateInfo as Struct;
    const count = listOf(pBindings).reduce((sum, { descriptorCount }) => sum + Number(descriptorCount), 0);
    if (flagsIn(flags).some((flag) => flag.includes('PUSH_DESCRIPTOR'))) needs.limit('maxPushDescriptors', count);
  },
  vkCreatePipelineLayout: (reading, { pCreateInfo }) => addDescriptorLimits(reading, pCreateInfo as Struct),
  vkCreateShaderModule: (reading, { pCreateInfo }) => addShaderNeeds(reading, pCreateInfo as Struct),
  vkCreateShadersEXT(reading, { pCreateInfos }) {
    for (const info of listOf(pCreateInfos)) addShaderNeeds(reading, info, info);
  },
  vkCreateGraphicsPipelines(reading, { pCreateInfos }) {
    for (const info of listOf(pCreateInfos)) addPipelineNeeds(reading, info);
  },
  vkUpdateDescriptorSets: addBufferRanges,
  vkCmdBeginRendering(reading, { pRenderingInfo }) {
    const { pColorAttachments, pDepthAttachment, pStencilAttachment } = pRenderingInfo as Struct;
    const formatOf = (attachment: Value | undefined): string =>
      String(reading.infoOf((attachment as Struct | undefined)?.imageView).format ?? NO_FORMAT);
    const color = listOf(pColorAttachments).map(formatOf);
    reading.pass = { color, depth: formatOf(pDepthAttachment), stencil: formatOf(pStencilAttachment) };
    addImplicitImages(reading, pRenderingInfo as Struct, listed(reading.pass));
    if (!chained(pRenderingInfo as Struct, 'VkRenderingFragmentDensityMapAttachmentInfoEXT')) return;
    const attachments = [pColorAttachments, pDepthAttachment, pStencilAttachment].flatMap(listOf<Struct>);
    addOrdinaryImages(
      reading,
      attachments.flatMap(({ imageView, resolveImageView }) => [imageView, resolveImageView]),
    );
  },
  vkCreateFramebuffer(reading, { pCreateInfo }) {
    const { renderPass, pAttachments } = pCreateInfo as Struct;
    if (chained(reading.infoOf(renderPass), 'VkRenderPassFragmentDensityMapCreateInfoEXT'))
      addOrdinaryImages(reading, listOf<Value>(pAttachments));
  },
  vkCreateRenderPass2(reading, { pCreateInfo }) {
    const { pAttachments, pSubpasses } = pCreateInfo as Struct;
    const formats = listOf(pAttachments).map(({ format }) => format);
    for (const subpass of listOf(pSubpasses)) {
      addImplicitImages(reading, subpass, formats);
      const resolve = chained(subpass, 'VkSubpassDescriptionDepthStencilResolve');
      const format = formats[Number((subpass.pDepthStencilAttachment as Struct | undefined)?.attachment)];
      if (resolve && /_D\d.*_S8_/.test(String(format)))
        resolvesAspects(reading.needs, resolve.depthResolveMode, resolve.stencilResolveMode);
    }
  },
  vkCmdBindPipeline(reading, { pipeline }) {
    reading.pipeline = outputPartOf(reading, reading.infoOf(pipeline));
  },
  vkCmdBindShadersEXT: (reading) => (reading.pipeline = undefined),
  vkCmdSetColorBlendEnableEXT(reading, { pColorBlendEnables }) {
    const formats = reading.pipeline ? formatsOfPipeline(reading, reading.pipeline) : reading.pass;
    addBlending(reading, formats, listOf<Value>(pColorBlendEnables));
  },
  vkCmdSetPrimitiveTopology(reading, { primitiveTopology }) {
    reading.assembly = { ...reading.assembly, topology: primitiveTopology };
  },
  vkCmdSetPrimitiveRestartEnable(reading, { primitiveRestartEnable }) {
    reading.assembly = { ...reading.assembly, primitiveRestartEnable };
  },
  vkCmdSetRasterizationSamplesEXT: (reading, args) => addSampleCount(reading, reading.pass, args.rasterizationSamples),
  vkCmdExecuteCommands({ needs, infoOf }, { commandBuffer }) {
    if (infoOf(commandBuffer).level !== 'VK_COMMAND_BUFFER_LEVEL_SECONDARY') return;
    needs.features.add('nestedCommandBuffer').add('nestedCommandBufferRendering');
    needs.limit('maxCommandBufferNestingLevel', 1);
  },
};

export const CALL_RULES: ReadonlyMap<string, Rule> = new Map(Object.entries(RULES));
