// Puts other stages in front of the fragment shader. Each passes its triangles on as they are.
import type { Struct } from '../../../plan/plan';
import { addFlags, listOf } from '../../../plan/structs';
import { glslLines } from '../../shaders/vertex';
import { pipelinesWhoseDraws, isFullScreen, replaceDraws, type DrawCall } from '../draws';
import { beside, infoIn, type PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { createStage, stageBit, vertexGlslOf } from './stage-source';
import { TOPOLOGIES } from './topology';

const VARYING = 'layout(location = 0) flat';
const MESH_EXTENSION = '#extension GL_EXT_mesh_shader : require';

/** What a generated vertex shader hands on. */
interface Outputs {
  hasVarying: boolean;
  hasLayer: boolean;
}

function outputsOf(vertexGlsl: string): Outputs {
  return { hasVarying: vertexGlsl.includes('out uvec2 layerAndInstance'), hasLayer: vertexGlsl.includes('gl_Layer') };
}

function handingOn({ hasVarying, hasLayer }: Outputs, from: string): (string | false)[] {
  return [hasVarying && `  handedOn = given[${from}];`, hasLayer && `  gl_Layer = int(given[${from}].x);`];
}

function geometrySource(outputs: Outputs, topology: string): string {
  const hasNeighbours = topology.includes('ADJACENCY');
  const [input, output, corners] = topology.includes('TRIANGLE')
    ? ['triangles', 'triangle_strip', hasNeighbours ? [0, 2, 4] : [0, 1, 2]]
    : topology.includes('LINE')
      ? ['lines', 'line_strip', hasNeighbours ? [1, 2] : [0, 1]]
      : ['points', 'points', [0]];
  return glslLines(
    '#version 450',
    `layout(${input}${hasNeighbours ? '_adjacency' : ''}) in;`,
    `layout(${output}, max_vertices = ${corners.length}) out;`,
    outputs.hasVarying && `${VARYING} in uvec2 given[];\n${VARYING} out uvec2 handedOn;`,
    'void main() {',
    ...corners.flatMap((corner) => [
      `  gl_Position = gl_in[${corner}].gl_Position;`,
      input === 'points' && '  gl_PointSize = 1.0;',
      ...handingOn(outputs, String(corner)),
      '  EmitVertex();',
    ]),
    '}',
  );
}

function controlSource({ hasVarying }: Outputs): string {
  return glslLines(
    '#version 450',
    'layout(vertices = 3) out;',
    hasVarying && `${VARYING} in uvec2 given[];\n${VARYING} out uvec2 handedOn[];`,
    'void main() {',
    '  gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;',
    hasVarying && '  handedOn[gl_InvocationID] = given[gl_InvocationID];',
    '  gl_TessLevelInner[0] = gl_TessLevelOuter[0] = gl_TessLevelOuter[1] = gl_TessLevelOuter[2] = 1.0;',
    '}',
  );
}

function evaluationSource(outputs: Outputs): string {
  return glslLines(
    '#version 450',
    outputs.hasLayer && '#extension GL_ARB_shader_viewport_layer_array : require',
    'layout(triangles) in;',
    outputs.hasVarying && `${VARYING} in uvec2 given[];\n${VARYING} out uvec2 handedOn;`,
    'void main() {',
    '  gl_Position = gl_in[gl_TessCoord.x > 0.5 ? 0 : gl_TessCoord.y > 0.5 ? 1 : 2].gl_Position;',
    ...handingOn(outputs, '0'),
    '}',
  );
}

/** The vertex shader becomes a function, which a workgroup for each instance calls three times. */
function meshSource(vertexGlsl: string, hasTask: boolean): string {
  const { hasVarying, hasLayer } = outputsOf(vertexGlsl);
  const placeVertex = vertexGlsl
    .replace(/^#.*\n/gm, '')
    .replace(`${VARYING} out `, '')
    .replace('void main()', 'void placeVertex(int VertexIndex, int InstanceIndex)')
    .replace(/gl_(VertexIndex|InstanceIndex|Position|Layer)/g, '$1');
  return glslLines(
    '#version 450',
    MESH_EXTENSION,
    'layout(local_size_x = 1) in;',
    'layout(triangles, max_vertices = 3, max_primitives = 1) out;',
    hasTask && 'taskPayloadSharedEXT uint instance;',
    hasVarying && `${VARYING} out uvec2 handedOn[];`,
    // Some compilers would otherwise declare every built-in of a primitive, and the features that go with them.
    hasLayer && 'perprimitiveEXT out gl_MeshPerPrimitiveEXT { int gl_Layer; } gl_MeshPrimitivesEXT[];',
    'vec4 Position;',
    'int Layer;',
    placeVertex,
    'void main() {',
    '  SetMeshOutputsEXT(3, 1);',
    '  for (int corner = 0; corner < 3; corner++) {',
    `    placeVertex(corner, int(${hasTask ? 'instance' : 'gl_WorkGroupID.x'}));`,
    '    gl_MeshVerticesEXT[corner].gl_Position = Position;',
    hasVarying && '    handedOn[corner] = layerAndInstance;',
    '  }',
    '  gl_PrimitiveTriangleIndicesEXT[0] = uvec3(0, 1, 2);',
    hasLayer && '  gl_MeshPrimitivesEXT[0].gl_Layer = Layer;',
    '}',
  );
}

const TASK_SOURCE = glslLines(
  '#version 450',
  MESH_EXTENSION,
  'layout(local_size_x = 1) in;',
  'taskPayloadSharedEXT uint instance;',
  'void main() {',
  '  instance = gl_WorkGroupID.x;',
  '  EmitMeshTasksEXT(1, 1, 1);',
  '}',
);

function addStages(plan: PlanEditor, pipeline: Struct, choice: 'geometry' | 'tessellation'): void {
  const outputs = outputsOf(vertexGlslOf(plan, pipeline));
  const assembly = pipeline.pInputAssemblyState as Struct;
  const stages = listOf(pipeline.pStages);
  if (choice === 'geometry') {
    stages.splice(1, 0, createStage(plan, 'geometry', geometrySource(outputs, String(assembly.topology))));
    return;
  }
  const control = createStage(plan, 'tessellation_control', controlSource(outputs));
  stages.splice(1, 0, control, createStage(plan, 'tessellation_evaluation', evaluationSource(outputs)));
  assembly.topology = 'VK_PRIMITIVE_TOPOLOGY_PATCH_LIST';
  const origin = 'VK_TESSELLATION_DOMAIN_ORIGIN_LOWER_LEFT';
  const pNext = [{ type: 'VkPipelineTessellationDomainOriginStateCreateInfo', domainOrigin: origin }];
  pipeline.pTessellationState = { pNext, patchControlPoints: 3 };
}

function useMeshShaders(plan: PlanEditor, pipelines: Struct[], hasTask: boolean): void {
  for (const pipeline of pipelines) {
    const mesh = createStage(plan, 'mesh', meshSource(vertexGlslOf(plan, pipeline), hasTask));
    listOf(pipeline.pStages).splice(0, 1, ...(hasTask ? [createStage(plan, 'task', TASK_SOURCE)] : []), mesh);
    pipeline.pVertexInputState = pipeline.pInputAssemblyState = undefined;
  }
  const ranges = plan.callsOf('vkCreatePipelineLayout').flatMap((call) => listOf(infoIn(call).pPushConstantRanges));
  for (const range of [...ranges, ...plan.callsOf('vkCmdPushConstants').map(({ args }) => args)]) {
    if (String(range.stageFlags).includes('VERTEX')) addFlags(range, 'stageFlags', stageBit('mesh'));
  }
  replaceDraws(plan, ({ call, pipeline }) => {
    const counts = { groupCountX: call.args.instanceCount, groupCountY: 1, groupCountZ: 1 };
    return pipelines.includes(pipeline) ? [beside(call, 'vkCmdDrawMeshTasksEXT', counts)] : undefined;
  });
}

export const stages = variation('stages', (plan, choice) => {
  const { topology } = plan.build;
  if (topology && (choice !== 'geometry' || TOPOLOGIES[topology].shape === 'corner'))
    plan.refuse(`These stages cannot take the topology "${topology}". Remove one of the two.`);
  const isMesh = choice === 'mesh' || choice === 'task_and_mesh';
  const suits = (call: DrawCall): boolean => (isMesh ? isFullScreen(call) : !call.draw.glsl);
  const pipelines = pipelinesWhoseDraws(plan, suits);
  if (pipelines.length === 0)
    plan.refuse(`Only a draw with ${isMesh ? 'the full-screen triangle' : 'generated shaders'} can take these stages.`);
  if (isMesh) useMeshShaders(plan, pipelines, choice === 'task_and_mesh');
  else for (const pipeline of pipelines) addStages(plan, pipeline, choice);
});
