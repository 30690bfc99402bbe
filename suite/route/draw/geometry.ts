// What a draw rasterises: its vertices, and the viewport that places them.
import { drawsOf, passesOf, type Draw, type Mesh, type Pass, type Scenario } from '../../scenario/scenario';
import { depthAt, subPixelBitsFor } from '../../scenario/shapes';
import type { Struct } from '../../plan/plan';
import { bits, handle } from '../../plan/spelling';
import type { Wiring } from '../wiring';
import type { PlanBuilder } from '../builder/plan-builder';

/**
 * `screen` is the usual full-screen triangle, which sticks out of the viewport. Clipping may cut it in two, and then
 * the pixels on the cut are shaded twice, each time with part of their samples. `unclipped` is one that lies inside a
 * larger viewport, for draws that need every sample covered.
 */
export type GeometryKind = 'screen' | 'unclipped' | 'mesh';

export interface Geometry {
  kind: GeometryKind;
  viewport: Struct;
  vertexCount: number;
  /** The arguments of vkCmdBindVertexBuffers. */
  buffers?: Struct;
  /** The members of VkPipelineVertexInputStateCreateInfo, for a case's own attributes. */
  vertexInput?: Struct;
  /** A buffer of 32-bit indices, of which `vertexCount` are drawn. */
  indices?: string;
}

/** x, y, depth and the number of the shape. */
const VERTEX_WORDS = 4;
const VERTEX_BUFFER = 'vertices';

const MESH_BINDINGS: Struct[] = [{ stride: 4 * VERTEX_WORDS }];
const MESH_ATTRIBUTES: Struct[] = [
  { location: 0, format: 'VK_FORMAT_R32G32B32_SFLOAT' },
  { location: 1, format: 'VK_FORMAT_R32_UINT', offset: 12 },
];

/** The members of VkPipelineVertexInputStateCreateInfo. */
export function vertexInputOf({ kind, vertexInput = {} }: Geometry): Struct {
  if (kind !== 'mesh') return vertexInput;
  return {
    pVertexBindingDescriptions: MESH_BINDINGS,
    pVertexAttributeDescriptions: MESH_ATTRIBUTES,
  };
}

function vertexCountOf({ shapes }: Mesh): number {
  return shapes.reduce((sum, { corners }) => sum + 3 * (corners.length - 2), 0);
}

/** A flipped viewport gets flipped vertices, so the picture stays the same. */
function verticesOf({ width, height }: Scenario, mesh: Mesh, isFlipped: boolean): Uint8Array {
  const floats = new Float32Array(VERTEX_WORDS * vertexCountOf(mesh));
  const words = new Uint32Array(floats.buffer);
  let at = 0;
  mesh.shapes.forEach((shape, place) => {
    for (let last = 2; last < shape.corners.length; last++) {
      for (const corner of [0, last - 1, last]) {
        const [x, y] = shape.corners[corner];
        floats[at++] = (2 * x) / width - 1;
        floats[at++] = ((2 * y) / height - 1) * (isFlipped ? -1 : 1);
        floats[at++] = depthAt(shape, x, y);
        words[at++] = place;
      }
    }
  });
  return new Uint8Array(floats.buffer);
}

/** For each plan, where the vertices of each step start in the one buffer that holds them all. */
const vertexOffsets = new WeakMap<PlanBuilder, Map<number, number>>();

function createVertexBuffer(builder: PlanBuilder): Map<number, number> {
  const offsets = new Map<number, number>();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const { at, mesh, flipViewport } of passesOf(builder.scenario).flatMap(drawsOf)) {
    if (!mesh) continue;
    const chunk = verticesOf(builder.scenario, mesh, !!flipViewport);
    offsets.set(at, size);
    chunks.push(chunk);
    size += chunk.length;
  }
  builder.buffer(VERTEX_BUFFER, bits('BUFFER_USAGE', ['vertex_buffer']), Buffer.concat(chunks));
  vertexOffsets.set(builder, offsets);
  return offsets;
}

/** A viewport `scale` times the size of the image with its margin, whose first corner stays in place. */
function viewportOf({ width, height }: Scenario, { flipViewport }: Draw, scale = 1, margin = 0): Struct {
  const [wide, high] = [scale * (width + 2 * margin), scale * (height + 2 * margin)];
  const y = flipViewport ? height + margin : 0 - margin;
  return { ...(margin > 0 && { x: -margin }), y, width: wide, height: flipViewport ? -high : high, maxDepth: 1 };
}

function meshGeometry(builder: PlanBuilder, { samples }: Pass, draw: Draw, mesh: Mesh): Geometry {
  for (const shape of mesh.shapes) builder.needs.limit('subPixelPrecisionBits', subPixelBitsFor(shape, samples));
  if (samples > 1) builder.needs.limit('standardSampleLocations', 1);
  const offset = (vertexOffsets.get(builder) ?? createVertexBuffer(builder)).get(draw.at) ?? 0;
  const buffers = { pBuffers: [handle(VERTEX_BUFFER)], pOffsets: [offset] };
  return { kind: 'mesh', viewport: viewportOf(builder.scenario, draw), vertexCount: vertexCountOf(mesh), buffers };
}

export function geometryOf(builder: PlanBuilder, pass: Pass, { draw, inputs }: Wiring): Geometry {
  const { scenario, needs } = builder;
  if (draw.mesh) return meshGeometry(builder, pass, draw, draw.mesh);
  const vertexCount = 3;
  const readsEverySample = pass.samples > 1 && !draw.perSample && inputs.some(({ image }) => image.samples > 1);
  // A draw with a coarser `position` may get fragments of several pixels, which a cut would split.
  if (draw.glsl?.vertex || !(readsEverySample || draw.position))
    return { kind: 'screen', viewport: viewportOf(scenario, draw), vertexCount };
  // The margin keeps every sample off the triangle's edges. A viewport may be as large as any framebuffer.
  const viewport = viewportOf(scenario, draw, 2, 1);
  needs.limit('maxFramebufferWidth', Number(viewport.width));
  needs.limit('maxFramebufferHeight', Math.abs(Number(viewport.height)));
  return { kind: 'unclipped', viewport, vertexCount };
}
