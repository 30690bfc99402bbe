// Makes the shaders and descriptors of a draw.
import type { Layout } from '../../case/layouts';
import type { OwnShaders } from '../../catalogue/own-files';
import type { Struct } from '../../plan/plan';
import { drawnIn, type Attachment, type Pass, type Target } from '../../scenario/scenario';
import type { Aspect } from '../../formats/format';
import { handle } from '../../plan/spelling';
import type { Binding } from '../builder/descriptors';
import { geometryOf, type Geometry } from './geometry';
import { resourceId } from '../builder/images';
import type { DrawParts } from '../own/own-draw';
import { colorStatesOf, type DrawState, type PassLink } from './state';
import { fragmentProgram } from '../shaders/fragment';
import { generatedFragment } from '../shaders/generated';
import { interfaceOf, pushConstantsOf, type ShaderInterface } from '../shaders/interface';
import { tileShader, type TileOf } from '../shaders/tile-reads';
import { vertexSource } from '../shaders/vertex';
import type { Input, Wiring } from '../wiring';
import type { PlanBuilder } from '../builder/plan-builder';

/** What a route decides about a draw. */
export interface DrawContext {
  pass: Pass;
  wiring: Wiring;
  /** The colour attachments in the order that blend state has. */
  colors: (Target | undefined)[];
  link: PassLink;
  layoutOfInput: (input: Input) => Layout;
  /** Inputs are textures. */
  isSampled?: boolean;
  /** Inputs are tile images, which have no descriptors. */
  tileOf?: TileOf;
}

export interface PreparedDraw extends DrawState {
  pushConstants: number[];
  instanceCount: number;
}

function imageInfo(
  { images, objects }: PlanBuilder,
  image: Attachment,
  aspect: Aspect,
  layout: Layout,
  isTexture?: boolean,
): Struct {
  images.use(image, isTexture ? 'sampled' : 'input_attachment');
  const sampler = isTexture ? objects.shared('sampler', 'vkCreateSampler', { pCreateInfo: {} }) : undefined;
  return { sampler, imageView: images.viewOf(image, aspect), imageLayout: images.layoutName(image, layout) };
}

function inputInfo(builder: PlanBuilder, { layoutOfInput, isSampled, tileOf }: DrawContext, input: Input): Struct {
  return tileOf ? {} : imageInfo(builder, input.image, input.format.aspect, layoutOfInput(input), isSampled);
}

function bindingsOf(builder: PlanBuilder, context: DrawContext, shader: ShaderInterface): Binding[] {
  const { images } = builder;
  const inputs = shader.inputs.map(({ set, binding, elements }): Binding => {
    const infos = elements.map((input) => inputInfo(builder, context, input));
    return { set, binding, type: context.isSampled ? 'combined_image_sampler' : 'input_attachment', infos };
  });
  const storage = shader.storage.map(({ set, binding, storage: resource }): Binding =>
    resource.kind === 'buffer'
      ? {
          set,
          binding,
          type: 'storage_buffer',
          infos: [{ buffer: handle(resourceId(resource)), range: 'VK_WHOLE_SIZE' }],
        }
      : {
          set,
          binding,
          type: 'storage_image',
          infos: [{ imageView: images.viewOf(resource), imageLayout: 'VK_IMAGE_LAYOUT_GENERAL' }],
        },
  );
  return [...inputs, ...storage];
}

function generatedParts(builder: PlanBuilder, context: DrawContext, geometry: Geometry, layers: number): DrawParts {
  const { pass, wiring, link, isSampled = false } = context;
  const { draw } = wiring;
  // The route that samples is the control, so its shaders stay plain.
  const forms = isSampled ? {} : builder.scenario.build;
  const shader = interfaceOf(wiring, forms, !!link.renderPass);
  const varyings = { isLayered: layers > 1, isInstanced: geometry.kind === 'mesh' || layers * draw.instances > 1 };
  const vertex = builder.shader('vertex', vertexSource(varyings, geometry.kind));
  const options = { isMultiview: pass.viewMask !== 0, isSampled, ...varyings };
  const program = fragmentProgram(builder.scenario, pass, draw, shader, options);
  return {
    shaders: { vertex, fragment: generatedFragment(builder, program, forms) },
    geometry,
    bindings: bindingsOf(builder, context, shader),
    pushConstants: pushConstantsOf(wiring, shader, layers),
  };
}

function ownParts(
  builder: PlanBuilder,
  own: OwnShaders,
  context: DrawContext,
  geometry: Geometry,
  layers: number,
): DrawParts {
  // Most runs never need it.
  const { prepareOwnDraw } = require('../own/own-draw') as typeof import('../own/own-draw');
  return prepareOwnDraw(builder, own, {
    ...context,
    geometry,
    layers,
    infoOfInput: (input) => inputInfo(builder, context, input),
    infoOfTexture: (image) =>
      imageInfo(builder, image, image.format.aspects[0].aspect, 'shader_read_only_optimal', true),
  });
}

export function prepareDraw(builder: PlanBuilder, given: DrawContext): PreparedDraw {
  const context = given.pass.resolving ? { ...given, pass: drawnIn(given.pass, given.wiring.draw) } : given;
  const { pass, wiring, link, tileOf } = context;
  const { draw } = wiring;
  const layers = pass.viewMask === 0 ? builder.scenario.layers : 1;
  const plain = geometryOf(builder, pass, wiring);
  const { shaders, geometry, bindings, pushConstants } = draw.glsl
    ? ownParts(builder, draw.glsl, context, plain, layers)
    : generatedParts(builder, context, plain, layers);
  const described = bindings.filter(({ type }) => !tileOf || type !== 'input_attachment');
  return {
    draw,
    geometry,
    link,
    shaders: tileOf ? { ...shaders, fragment: tileShader(builder, shaders.fragment, wiring, tileOf) } : shaders,
    bound: builder.descriptors.bind(described, 'fragment', 4 * pushConstants.length),
    samples: pass.samples,
    colors: colorStatesOf(wiring, context.colors),
    pushConstants,
    instanceCount: layers * draw.instances,
  };
}
