// Vertex and index buffers for a draw's own vertex shader.
import { CaseError } from '../../case/case-error';
import { bits } from '../../plan/spelling';
import type { Slot } from '../../shader/data-types';
import type { Located } from '../../shader/reflect';
import type { Geometry } from '../draw/geometry';
import { mention, type OwnDraw, type OwnShader } from './context';
import { NamedValues } from './data';
import { bytesAt, defaultValue, listed, type Given } from './packing';

const MOST_VERTEX_BYTES = 64 * 1024 * 1024;
const NUMERICS = { float: 'SFLOAT', int: 'SINT', uint: 'UINT', bool: 'UINT' };
/** With the identity for every matrix, a triangle that covers the viewport and faces the front. */
const POSITIONS = [
  [-1, -1, 0.5, 1],
  [-1, 3, 0.5, 1],
  [3, -1, 0.5, 1],
];
const TEXTURE_COORDINATES = [
  [0, 0, 0, 1],
  [0, 2, 0, 1],
  [2, 0, 0, 1],
];

/** The values of three vertices. Later ones repeat the last, so their triangles are empty. */
function defaultsOf(input: Located, slot: Slot, place: number, isPosition: boolean): number[][] {
  if (slot.element.scalar === 'float' && input.slots.length > 1)
    return [[0, 1, 2, 3].map((row) => Number(row === place))];
  if (isPosition) return POSITIONS;
  if (slot.element.scalar === 'float' && (slot.size === 2 || /uv|texcoord/i.test(input.name)))
    return TEXTURE_COORDINATES;
  return [[0, 1, 2, 3].map((component) => defaultValue(slot.element, slot.location + component))];
}

function positionAmong(inputs: Located[]): Located | undefined {
  const candidates = inputs.filter(
    ({ slots: [slot, ...more] }) => slot.element.scalar === 'float' && slot.size > 1 && more.length === 0,
  );
  return candidates.find(({ name }) => /pos/i.test(name)) ?? candidates.at(0);
}

function componentsIn(vertex: Given | undefined, most: number): Given[] {
  return vertex && typeof vertex.value === 'number' ? [vertex] : listed(vertex, most);
}

export function withOwnVertices(context: OwnDraw, shader: OwnShader | undefined, geometry: Geometry): Geometry {
  const { builder, own, draw } = context;
  const attributes = new NamedValues(context, 'attributes');
  const inputs = (shader?.inputs ?? []).toSorted((first, second) => first.slots[0].location - second.slots[0].location);
  // HLSL compilers put the name of a structure, or a prefix, before that of the member or its semantic.
  const given = inputs.map(({ name, slots }) =>
    attributes.find(name.replace(/.*\./, ''), name, `${slots[0].location}`),
  );
  attributes.refuseUnknown('vertex attribute');
  const lists = given.map((list) => listed(list));
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  const vertexCount = own.vertices ?? own.indices?.length ?? (longest || 3);
  const highest =
    own.indices?.slice(0, vertexCount).reduce((most, index) => Math.max(most, index), 0) ?? vertexCount - 1;
  if (own.indices && vertexCount > own.indices.length)
    context.refuse(`There are only ${own.indices.length} indices. Draw at most that many.`, 'glsl', 'vertices');
  given.forEach((list, place) => {
    if (list && lists[place].length <= highest)
      throw new CaseError(
        list.path,
        `The draw uses ${highest + 1} vertices, but this has ${lists[place].length}. Give a value for each.`,
      );
  });
  const indices =
    own.indices &&
    builder.buffer(
      `own_${draw.at}_indices`,
      bits('BUFFER_USAGE', ['index_buffer']),
      new Uint8Array(Uint32Array.from(own.indices).buffer),
    );
  if (!shader || inputs.length === 0) return { ...geometry, vertexCount, indices };

  const locations = [...new Set(inputs.flatMap(({ slots }) => slots.map(({ location }) => location)))];
  const stride = 16 * locations.length;
  if (stride * (highest + 1) > MOST_VERTEX_BYTES)
    context.refuse(`The vertices are over the limit of ${MOST_VERTEX_BYTES} bytes. Draw fewer.`, 'glsl');
  const bytes = Buffer.alloc(stride * (highest + 1));
  const position = positionAmong(inputs);
  const formats = new Map<number, string>();
  inputs.forEach((input, at) => {
    const total = input.slots.reduce((sum, { size }) => sum + size, 0);
    input.slots.forEach((slot, place) => {
      if (slot.element.bits > 32)
        context.refuse(`${mention(shader, input)} has 64 bits, which few devices fetch. Give it 32.`, 'glsl', 'vertex');
      formats.set(slot.location, `VK_FORMAT_R32G32B32A32_${NUMERICS[slot.element.scalar]}`);
      const defaults = defaultsOf(input, slot, place, input === position);
      const start = 16 * locations.indexOf(slot.location) + 4 * slot.component;
      for (let vertex = 0; vertex <= highest; vertex++) {
        const components = componentsIn(lists[at][vertex], total).slice(place * slot.size);
        // As a format with fewer components would have it.
        const rest = given[at] ? [0, 0, 0, 1] : defaults[Math.min(vertex, defaults.length - 1)];
        for (let component = 0; component < slot.size; component++) {
          const value = components[component] ?? { value: rest[component], path: [] };
          bytesAt({ ...slot.element, bits: 32 }, value).copy(bytes, vertex * stride + start + 4 * component);
        }
      }
    });
  });
  builder.needs.limit('maxVertexInputAttributes', Math.max(...locations) + 1);
  const buffer = builder.buffer(`own_${draw.at}_vertices`, bits('BUFFER_USAGE', ['vertex_buffer']), bytes);
  const vertexInput = {
    pVertexBindingDescriptions: [{ stride }],
    pVertexAttributeDescriptions: locations.map((location, place) => ({
      location,
      format: formats.get(location),
      offset: 16 * place,
    })),
  };
  return { ...geometry, vertexCount, indices, vertexInput, buffers: { pBuffers: [buffer], pOffsets: [0] } };
}
