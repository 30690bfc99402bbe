// Covers the same pixels with other kinds of primitive.
import type { Build } from '../../../case/case';
import type { Struct } from '../../../plan/plan';
import { vk } from '../../../plan/spelling';
import { chain, listOf } from '../../../plan/structs';
import { indexedDraw, RESTART } from '../commands/index-buffer';
import { pipelinesWhoseDraws, isFullScreen, replaceDraws, type DrawCall } from '../draws';
import { beside, type PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { withMoreStatements } from './stage-source';

type Name = NonNullable<Build['topology']>;

interface Topology {
  /** What takes the place of a triangle. Lines and points cover the image row by row, or pixel by pixel. */
  shape: 'triangle' | 'line' | 'point' | 'corner';
  /** The indices of one primitive, where it does not simply take its vertices in turn. */
  indices?: number[];
  /** Its `VK_PRIMITIVE_TOPOLOGY_…` name, if that is not its own. */
  as?: string;
}

export const TOPOLOGIES: Record<Name, Topology> = {
  triangle_strip: { shape: 'triangle', indices: [0, 1, 2, RESTART] },
  triangle_fan: { shape: 'triangle', indices: [0, 1, 2, RESTART] },
  triangle_list_with_restart: { shape: 'triangle', indices: [0, RESTART, 0, 1, 2], as: 'triangle_list' },
  triangle_list_with_adjacency: { shape: 'triangle', indices: [0, 0, 1, 0, 2, 0] },
  triangle_strip_with_adjacency: { shape: 'triangle', indices: [0, 0, 1, 0, 2, 0, RESTART] },
  line_list: { shape: 'line' },
  line_strip: { shape: 'line', indices: [0, 1, RESTART] },
  line_list_with_adjacency: { shape: 'line', indices: [0, 0, 1, 0] },
  line_strip_with_adjacency: { shape: 'line', indices: [0, 0, 1, 0, RESTART] },
  stippled_lines: { shape: 'line', as: 'line_list' },
  point_list: { shape: 'point' },
  triangle_corners: { shape: 'corner', as: 'triangle_list' },
};

const VERTICES = { triangle: 3, line: 2, point: 1, corner: 3 };
/** The viewport is larger than the image by this much, so that nothing is clipped. */
const MARGIN = 4;
const MOST_POINTS = 2 ** 20;

/** GLSL for the place of a vertex, in pixels. */
function placeOf(shape: Topology['shape'], width: number): string {
  const pixel = (index: string): string => `vec2(${index} % ${width}, ${index} / ${width}) + 0.5`;
  if (shape === 'point') return pixel('gl_VertexIndex');
  if (shape === 'line') return `vec2((gl_VertexIndex & 1) * ${width + 2} - 1, float(gl_VertexIndex >> 1) + 0.5)`;
  // The other two corners lie in the margin, where the scissor drops them.
  return `gl_VertexIndex % 3 == 0 ? ${pixel('(gl_VertexIndex / 3)')} : vec2(-2.25, -1.5 - float(gl_VertexIndex % 3) * 0.75)`;
}

function coverWith(plan: PlanEditor, pipeline: Struct, name: Name): void {
  const { shape } = TOPOLOGIES[name];
  const { width, height } = plan.scenario;
  const size = `vec2(${width + 2 * MARGIN}, ${height + 2 * MARGIN})`;
  withMoreStatements(plan, pipeline, [
    `gl_Position.xy = ((${placeOf(shape, width)}) + ${MARGIN}.0) / ${size} * 2.0 - 1.0;`,
    ...(shape === 'line' ? [] : ['gl_PointSize = 1.0;']),
  ]);
  const rasterization = pipeline.pRasterizationState as Struct;
  if (shape === 'corner') rasterization.polygonMode = 'VK_POLYGON_MODE_POINT';
  if (shape !== 'line') return;
  // Lines of any other mode may be a pixel off.
  chain(rasterization, {
    type: 'VkPipelineRasterizationLineStateCreateInfo',
    lineRasterizationMode: 'VK_LINE_RASTERIZATION_MODE_RECTANGULAR',
    ...(name === 'stippled_lines' && { stippledLineEnable: true, lineStippleFactor: 1, lineStipplePattern: 0xffff }),
  });
}

function widenViewports(plan: PlanEditor, pipelines: Struct[]): void {
  const { width, height } = plan.scenario;
  const wide = { x: -MARGIN, y: -MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN, maxDepth: 1 };
  const given = new Set(plan.callsOf('vkCmdSetViewport'));
  replaceDraws(plan, ({ call, pipeline, state }) => {
    const own = listOf(state.last(call, 'vkCmdSetViewport')?.args.pViewports);
    const pViewports = structuredClone(pipelines.includes(pipeline) ? [wide] : own);
    return [beside(call, 'vkCmdSetViewport', { pViewports }), call];
  });
  plan.commands = plan.commands.filter((call) => !given.has(call));
}

export const topology = variation('topology', (plan, name) => {
  const { shape, indices, as = name } = TOPOLOGIES[name];
  const { width, height } = plan.scenario;
  if ((shape === 'point' || shape === 'corner') && width * height > MOST_POINTS)
    plan.refuse(`That would take more than ${MOST_POINTS} points. Use a smaller \`size\`.`);
  const suits = (call: DrawCall): boolean =>
    shape === 'triangle' ? !call.draw.glsl : isFullScreen(call) && call.pass.samples === 1;
  const pipelines = pipelinesWhoseDraws(plan, suits);
  if (pipelines.length === 0) {
    const which = shape === 'triangle' ? 'generated shaders' : 'the full-screen triangle and one sample';
    plan.refuse(`Only a draw with ${which} can take this topology. Remove the field.`);
  }
  for (const pipeline of pipelines) {
    pipeline.pInputAssemblyState = {
      topology: vk('PRIMITIVE_TOPOLOGY', as),
      primitiveRestartEnable: !!indices?.includes(RESTART),
    };
    if (shape !== 'triangle') coverWith(plan, pipeline, name);
  }

  if (shape !== 'triangle') widenViewports(plan, pipelines);
  replaceDraws(plan, (drawCall) => {
    const { args } = drawCall.call;
    if (!pipelines.includes(drawCall.pipeline)) return undefined;
    const count = shape === 'triangle' ? Number(args.vertexCount) / 3 : shape === 'line' ? height : width * height;
    args.vertexCount = count * VERTICES[shape];
    if (!indices) return undefined;
    const ofPrimitive = (place: number): number[] =>
      indices.map((index) => (index === RESTART ? index : place * VERTICES[shape] + index));
    return indexedDraw(plan, drawCall, [...Array(count).keys()].flatMap(ofPrimitive));
  });
});
