// A descriptor for everything that a draw's own shaders use, wherever they have put it.
import type { Struct } from '../../plan/plan';
import { bits } from '../../plan/spelling';
import type { Attachment } from '../../scenario/scenario';
import type { Resource } from '../../shader/reflect';
import type { Binding } from '../builder/descriptors';
import { mention, type OwnDraw, type OwnShader } from './context';
import type { NamedValues } from './data';
import { listed, packed, RUNTIME_LENGTH, scalarsOf, type Given } from './packing';
import { samplerFor, texelBufferFor, textureFor } from './textures';

const MOST = { set: 31, binding: 65535, count: 1024 };
const TEXTURE_KINDS = ['combined_image_sampler', 'sampled_image'];

/** A resource as the stages that use it declare it. They share one descriptor. */
export interface Shared {
  resource: Resource;
  kind: Resource['kind'];
  binding: number;
  uses: { shader: OwnShader; resource: Resource }[];
}

/** Whether one descriptor can serve both. A texture and a sampler at one binding, as HLSL has them, are one too. */
function kindForBoth({ resource: first, kind }: Shared, second: Resource): Resource['kind'] | undefined {
  const kinds = new Set([kind, second.kind]);
  const hasSameImage = !first.image || !second.image || JSON.stringify(first.image) === JSON.stringify(second.image);
  if (first.count !== second.count || first.index !== second.index || !hasSameImage) return undefined;
  if (kinds.size === 1) return kind;
  return [...kinds].every((one) => one === 'sampler' || TEXTURE_KINDS.includes(one))
    ? 'combined_image_sampler'
    : undefined;
}

/** Registers of HLSL can clash in Vulkan, unless their compiler is told to shift them. Here the later one moves. */
export function sharedResources(context: OwnDraw, shaders: OwnShader[]): Shared[] {
  const all = shaders.flatMap((shader) =>
    shader.resources.filter(({ isUsed }) => isUsed).map((resource) => ({ shader, resource })),
  );
  const shared: Shared[] = [];
  let free = Math.max(-1, ...all.map(({ resource }) => resource.binding)) + 1;
  for (const use of all) {
    const { shader, resource } = use;
    const refuse = (cause: string): never =>
      context.refuse(`${mention(shader, resource)} ${cause}`, 'glsl', shader.stage);
    if (resource.kind === 'other') refuse('is of a kind that has no default. Take it out of the shader.');
    for (const [what, most] of Object.entries(MOST))
      if ((resource[what as keyof typeof MOST] ?? 0) > most)
        refuse(`has a ${what} past the limit of ${most}. Give it a lower one.`);
    const there = shared.find(({ resource: { set }, binding }) => set === resource.set && binding === resource.binding);
    const kind = there && kindForBoth(there, resource);
    if (!there || !kind) {
      shared.push({ resource, kind: resource.kind, binding: there ? free++ : resource.binding, uses: [use] });
      continue;
    }
    there.uses.push(use);
    Object.assign(there, { kind, resource: there.kind === 'sampler' ? resource : there.resource });
  }
  return shared;
}

/** The entries of `textures` go to the shaders' textures in the order of their bindings. */
function attachmentsOfTextures(context: OwnDraw, shaders: OwnShader[]): Map<string, Attachment> {
  const { textures, reads } = context.draw;
  const declared = shaders.flatMap(({ resources }) => resources.filter(({ kind }) => TEXTURE_KINDS.includes(kind)));
  // Where the textures follow the inputs in set 0, an entry that the shader leaves out keeps its binding.
  const follow = declared.every(
    ({ set, binding }) => set === 0 && binding >= reads.length && binding < reads.length + textures.length,
  );
  const slots = follow
    ? textures.map((_, place) => `0 ${reads.length + place}`)
    : [...new Set(declared.map(({ set, binding }) => `${set} ${binding}`))];
  if (textures.length > slots.length)
    context.refuse(
      `The shaders have only ${slots.length} textures. Remove this one.`,
      'glsl',
      'textures',
      slots.length,
    );
  return new Map(textures.map((image, place) => [slots[place], image]));
}

function checkTexture(context: OwnDraw, { uses: [{ shader }], resource }: Shared, attachment: Attachment): void {
  const { image, count, compares } = resource;
  const [{ shaderType, name }] = attachment.format.aspects;
  const isArrayed = context.builder.scenario.layers > 1;
  if (
    image?.dim === '2D' &&
    count === 1 &&
    image.scalar === shaderType &&
    image.isMultisampled === attachment.samples > 1 &&
    image.isArrayed === isArrayed &&
    !(compares && attachment.format.isColor)
  )
    return;
  const wanted = `one ${shaderType} texture that is 2D${attachment.samples > 1 ? ', multisampled' : ''}${isArrayed ? ', an array' : ''}`;
  const place = context.draw.textures.indexOf(attachment);
  context.refuse(
    `${mention(shader, resource)} cannot sample "${attachment.name}", which is ${name}. Declare ${wanted}.`,
    'glsl',
    'textures',
    place,
  );
}

function bufferFor(
  context: OwnDraw,
  { uses, kind }: Shared,
  id: string,
  givenFor: (resource: Resource) => Parameters<typeof scalarsOf>[1],
): Struct {
  function* scalars(): ReturnType<typeof scalarsOf> {
    for (const { resource } of uses) yield* scalarsOf(resource.type, givenFor(resource));
  }
  const [{ shader, resource }] = uses;
  const bytes = context.blaming([shader.stage], () => packed(scalars()), `${mention(shader, resource)}: `);
  // The last element of a runtime array counts only if its padding is there too.
  const last = resource.type.kind === 'struct' ? resource.type.members.at(-1) : undefined;
  const [start, stride] = last?.type.kind === 'array' ? [Number(last.decorations.Offset), last.type.stride] : [0, 16];
  const size = Math.max(bytes.length, start + stride * Math.ceil((bytes.length - start) / stride) || 0);
  return {
    buffer: context.builder.buffer(id, bits('BUFFER_USAGE', [kind]), Buffer.concat([bytes], size)),
    range: 'VK_WHOLE_SIZE',
  };
}

/** `inputsOf` gives the descriptors of an input variable, and `imageOf` that of an attachment that is sampled. */
export function bindingsFor(
  context: OwnDraw,
  shaders: OwnShader[],
  shared: Shared[],
  data: NamedValues,
  {
    inputsOf,
    imageOf,
  }: { inputsOf(resource: Resource): Pick<Binding, 'type' | 'infos'>; imageOf(image: Attachment): Struct },
): Binding[] {
  const attachments = attachmentsOfTextures(context, shaders);
  return shared.map((entry): Binding => {
    const { resource, binding, uses } = entry;
    const { set, image, name } = resource;
    const kind = entry.kind as Binding['type'];
    const slot = { set, binding, stages: [...new Set(uses.map(({ shader }) => shader.stage))] };
    if (kind === 'input_attachment') return { ...slot, ...inputsOf(resource) };

    const attachment = TEXTURE_KINDS.includes(kind) ? attachments.get(`${set} ${resource.binding}`) : undefined;
    if (attachment) checkTexture(context, entry, attachment);
    const isList = resource.count !== 1;
    const takesData = kind !== 'sampler' && !kind.includes('texel') && !attachment;
    const elements: Given[] = isList && takesData ? listed(data.find(name), resource.count ?? MOST.count) : [];
    const infoOf = (element: number): Binding['infos'][number] => {
      const id = `own_${context.draw.at}_${set}_${binding}_${element}`;
      const sampler = kind.endsWith('sampler') ? samplerFor(context, resource.compares) : undefined;
      if (kind === 'sampler') return { sampler };
      if (attachment) return { ...imageOf(attachment), sampler };
      if (!image)
        return bufferFor(context, entry, id, (declared) => (isList ? elements[element] : data.ofBlock(declared)));
      if (kind.includes('texel')) return texelBufferFor(context, resource, image, id);
      return {
        ...textureFor(
          context,
          resource,
          image,
          id,
          isList ? elements[element] : data.find(name, name.replace(/_$/, '')),
        ),
        sampler,
      };
    };
    // The elements of a long array that get no data share one default.
    const infos: Binding['infos'] = [];
    for (let element = 0; element < (resource.count ?? Math.max(elements.length, RUNTIME_LENGTH)); element++)
      infos.push(element > elements.length ? infos[element - 1] : infoOf(element));
    return { ...slot, type: kind, infos };
  });
}
