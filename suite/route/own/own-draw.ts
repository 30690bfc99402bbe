// Prepares a draw that has its own shaders. All that they need comes from their SPIR-V.
import { hash } from 'node:crypto';
import type { OwnShaders } from '../../catalogue/own-files';
import { remembering } from '../../common/remember';
import type { Struct } from '../../plan/plan';
import type { Attachment, Pass } from '../../scenario/scenario';
import { inlined } from '../../shader/includes';
import { keyOf, SpirvModule } from '../../shader/module';
import { entryPointOf } from '../../shader/reflect';
import type { Binding } from '../builder/descriptors';
import type { Geometry } from '../draw/geometry';
import type { Input, Wiring } from '../wiring';
import type { PlanBuilder } from '../builder/plan-builder';
import { checkOutputs, checkVaryings, inputsByVariable, remarkOnRaces } from './agreement';
import { OwnDraw, type OwnShader } from './context';
import { NamedValues } from './data';
import { defaultVertexSource } from './default-vertex';
import { pushConstantsFor } from './push-constants';
import { bindingsFor, sharedResources, type Shared } from './resources';
import { blankInput, dropReflection, rebind, sampleInputs, unlist } from './rewrites';
import { ownShadersOf } from './shaders';
import { withOwnVertices } from './vertices';

export interface OwnDrawRequest {
  pass: Pass;
  wiring: Wiring;
  geometry: Geometry;
  layers: number;
  isSampled?: boolean;
  /** The VkDescriptorImageInfo of an input, and of an attachment that is sampled. */
  infoOfInput(input: Input): Struct;
  infoOfTexture(image: Attachment): Struct;
}

/** What a draw's shaders decide, be they generated or its own. */
export interface DrawParts {
  shaders: { vertex: string; fragment: string };
  geometry: Geometry;
  bindings: Binding[];
  pushConstants: number[];
}

/** All that is changed in a module before a route uses it. */
interface Changes {
  unlisted: string[];
  bindings: [variable: string, binding: number][];
  /** The input that gives a constant. */
  blanked?: string;
  samplesInputs: boolean;
}

const recallChanged = remembering(2, (spirv: Uint8Array) => spirv.length);

function changed(context: OwnDraw, { spirv, stage, entryPoint }: OwnShader, changes: Changes): Uint8Array {
  const module = new SpirvModule(spirv);
  const original = module.toText();
  const entry = entryPointOf(module, stage, entryPoint);
  dropReflection(module);
  unlist(entry, changes.unlisted);
  for (const [variable, binding] of changes.bindings) rebind(module, variable, binding);
  if (changes.blanked && !blankInput(module, entry, changes.blanked))
    context.refuse('Its reads cannot be told from those of another input.');
  if (changes.samplesInputs) sampleInputs(module, entry);
  return module.toText() === original ? spirv : module.toSpirv();
}

/** Returns the name of the shader's blob. */
function addShader(context: OwnDraw, shader: OwnShader, shared: Shared[], isSampled = false): string {
  const { builder, draw } = context;
  const { stage, entryPoint, specialization, source } = shader;
  const isFragment = stage === 'fragment';
  const unused = [...shader.resources, ...(isFragment && context.own.vertex ? shader.inputs : [])];
  const changes: Changes = {
    unlisted: unused.flatMap(({ id, isUsed }) => (isUsed ? [] : id)),
    bindings: shared.flatMap(({ binding, uses }) =>
      uses.filter((use) => use.shader === shader).map(({ resource }): [string, number] => [resource.id, binding]),
    ),
    blanked: isFragment ? draw.probe?.blank : undefined,
    samplesInputs: isFragment && isSampled,
  };
  const key = JSON.stringify([keyOf(shader.spirv), stage, entryPoint, changes]);
  const spirv = recallChanged(key, () => changed(context, shader, changes));
  const name = `${stage}_${hash('sha1', spirv).slice(0, 16)}_${hash('sha1', JSON.stringify([entryPoint, specialization])).slice(0, 8)}`;
  builder.blobs[name] = spirv;
  const language = source.language === 'spirv' ? 'assembly' : source.language;
  builder.sources[name] = {
    stage,
    language,
    glsl: source.language === 'spirv' ? new SpirvModule(shader.spirv).toText() : inlined(source),
    entryPoint,
    specialization,
  };
  return name;
}

/** In format version 1, push constants that the case leaves out are 0. That holds unless the draw asks for something newer. */
function startsAtZero({ own, draw }: OwnDraw, shaders: OwnShader[], shared: Shared[]): boolean {
  if (own.data) return false;
  const [fragment, vertex] = shaders;
  const takesDefaults =
    shared.filter(({ kind }) => kind !== 'input_attachment').length > draw.textures.length ||
    (vertex ?? fragment).inputs.length > 0;
  return !!own.constants || (shaders.every(({ source }) => source.language === 'glsl') && !takesDefaults);
}

export function prepareOwnDraw(builder: PlanBuilder, own: OwnShaders, request: OwnDrawRequest): DrawParts {
  const { pass, wiring, layers, isSampled } = request;
  const { draw } = wiring;
  const context = new OwnDraw(builder, draw, own);
  const { fragment, vertex } = ownShadersOf(context);
  const shaders = vertex ? [fragment, vertex] : [fragment];
  const shared = sharedResources(context, shaders);
  const inputs = inputsByVariable(context, fragment, wiring);
  const seesShadingRate = fragment.builtIns.includes('SampleMask') && !fragment.builtIns.includes('SampleId');
  if (isSampled && seesShadingRate && wiring.inputs.some(({ image }) => image.samples > 1)) {
    const cause =
      'A driver may shade each sample for a multisample input but not for a texture, and gl_SampleMaskIn shows that.';
    context.refuse(`${cause} Drop "sampled" from \`routes\`.`);
  }
  checkOutputs(context, fragment, wiring);
  if (vertex) checkVaryings(context, vertex, fragment);
  const geometry = withOwnVertices(context, vertex, request.geometry);
  const triangles = own.topology === 'triangle_strip' ? geometry.vertexCount - 2 : Math.floor(geometry.vertexCount / 3);
  const mayRace = remarkOnRaces(context, pass, fragment, wiring, triangles);
  const variables = fragment.resources.filter(({ id }) => inputs.has(id));
  builder.ownDraws.push({ at: draw.at, mayRace, inputs: variables.map(({ id, name }) => ({ id, name })) });

  const data = new NamedValues(context, 'data');
  const bindings = bindingsFor(context, shaders, shared, data, {
    inputsOf: ({ id }) => ({
      type: isSampled ? 'sampled_image' : 'input_attachment',
      infos: (inputs.get(id) ?? []).map((input) => ({ ...request.infoOfInput(input), sampler: undefined })),
    }),
    imageOf: request.infoOfTexture,
  });
  const placement: [number, number] = [typeof draw.depth?.value === 'number' ? draw.depth.value : 0, layers];
  const pushConstants = pushConstantsFor(context, shaders, data, startsAtZero(context, shaders, shared), placement);
  data.refuseUnknown('block, member or texture');
  const defaultVertex = (): string =>
    builder.shader('vertex', defaultVertexSource(context, fragment.inputs, geometry, placement));
  return {
    shaders: {
      vertex: vertex
        ? addShader(context, vertex, shared)
        : context.blaming(
            ['fragment'],
            defaultVertex,
            'No default vertex shader can feed its varyings. Name one in `vertex`. ',
          ),
      fragment: addShader(context, fragment, shared, isSampled),
    },
    geometry,
    bindings,
    pushConstants,
  };
}
