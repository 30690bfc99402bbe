// Makes the shaders and descriptors of a draw.
import type { Build } from '../case/case';
import type { Layout } from '../case/layouts';
import type { Attachment, Draw, Pass, Target } from '../scenario/scenario';
import type { Aspect } from '../formats/format';
import { handle } from '../plan/spelling';
import type { Binding } from './descriptors';
import { geometryOf, type Geometry } from './geometry';
import { resourceId } from './images';
import { colorStatesOf, type DrawState, type PassLink } from './pipelines/state';
import { fragmentProgram } from './shaders/fragment';
import { generatedFragment } from './shaders/generated';
import { interfaceOf, pushConstantsOf, type ShaderInterface } from './shaders/interface';
import { ownShader } from './shaders/own-glsl';
import { vertexSource } from './shaders/vertex';
import type { Input, Wiring } from './wiring';
import type { Workbench } from './workbench';

/** What a route decides about a draw. */
export interface Staging {
  pass: Pass;
  wiring: Wiring;
  /** The colour attachments in the order that blend state has. */
  colors: (Target | undefined)[];
  link: PassLink;
  layoutOfInput: (input: Input) => Layout;
  /** Inputs are textures. */
  isSampled?: boolean;
}

export interface PreparedDraw extends DrawState {
  pushConstants: number[];
  instanceCount: number;
}

function bindingsOf({ images, objects }: Workbench, staging: Staging, shader: ShaderInterface): Binding[] {
  const infoOf = (image: Attachment, aspect: Aspect, layout: Layout, isTexture?: boolean): Binding['infos'][number] => {
    images.use(image, isTexture ? 'sampled' : 'input_attachment');
    const sampler = isTexture ? objects.shared('sampler', 'vkCreateSampler', { pCreateInfo: {} }) : undefined;
    return { sampler, imageView: images.viewOf(image, aspect), imageLayout: images.layoutName(image, layout) };
  };
  const inputs = shader.inputs.map(({ set, binding, elements }): Binding => {
    const infos = elements.map((input) =>
      infoOf(input.image, input.format.aspect, staging.layoutOfInput(input), staging.isSampled),
    );
    return { set, binding, type: staging.isSampled ? 'combined_image_sampler' : 'input_attachment', infos };
  });
  const textures = shader.textures.map(({ set, binding, image }): Binding => {
    const infos = [infoOf(image, image.format.aspects[0].aspect, 'shader_read_only_optimal', true)];
    return { set, binding, type: 'combined_image_sampler', infos };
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
  return [...inputs, ...textures, ...storage];
}

/** The route that samples is the control, so its shaders stay plain. */
function formsOf({ scenario }: Workbench, isSampled?: boolean): Build {
  return isSampled ? {} : scenario.build;
}

function shadersOf(
  bench: Workbench,
  { pass, isSampled = false }: Staging,
  draw: Draw,
  shader: ShaderInterface,
  layers: number,
  { kind }: Geometry,
): DrawState['shaders'] {
  const { glsl } = draw;
  const varyings = { isLayered: layers > 1, isInstanced: !glsl && (kind === 'mesh' || layers * draw.instances > 1) };
  const vertex = glsl?.vertex
    ? ownShader(bench, draw, 'vertex', glsl.vertex, false)
    : bench.shader('vertex', vertexSource(varyings, kind));
  if (glsl) return { vertex, fragment: ownShader(bench, draw, 'fragment', glsl.fragment, isSampled) };
  const options = { isMultiview: pass.viewMask !== 0, isSampled, ...varyings };
  const program = fragmentProgram(bench.scenario, pass, draw, shader, options);
  return { vertex, fragment: generatedFragment(bench, program, formsOf(bench, isSampled)) };
}

export function prepareDraw(bench: Workbench, staging: Staging): PreparedDraw {
  const { pass, wiring, link } = staging;
  const { draw } = wiring;
  const layers = pass.viewMask === 0 ? bench.scenario.layers : 1;
  const shader = interfaceOf(wiring, formsOf(bench, staging.isSampled), !!link.renderPass);
  const geometry = geometryOf(bench, pass, wiring);
  return {
    draw,
    geometry,
    link,
    shaders: shadersOf(bench, staging, draw, shader, layers, geometry),
    bound: bench.descriptors.bind(bindingsOf(bench, staging, shader), 'fragment'),
    samples: pass.samples,
    colors: colorStatesOf(wiring, staging.colors),
    pushConstants: pushConstantsOf(wiring, shader, layers),
    instanceCount: layers * draw.instances,
  };
}
