// Sorts the files that `new --from` is given into fragment shaders, each with its vertex shader if it has one.
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { withoutComments } from '../../suite/shader/includes';
import { SpirvModule } from '../../suite/shader/module';
import { constantsOf, entryPointsOf, reflect, type Constant, type Reflection } from '../../suite/shader/reflect';
import { likelyEntryOf, openShader, spirvOf, type OwnStage, type ShaderFile } from '../../suite/shader/shader-file';

export interface SourceOptions {
  includePaths: string[];
  defines: Record<string, string>;
  entryPoint?: string;
  vertexEntryPoint?: string;
}

export interface ReadShader extends Reflection {
  file: string;
  constants: Constant[];
}

export interface Pair {
  fragment: ReadShader;
  vertex?: ReadShader;
}

const STAGES = ['fragment', 'vertex'] as const;
const WORDS = { fragment: /^(frag|fragment|fs|fsh|ps|pixel)$/, vertex: /^(vert|vertex|vs|vsh)$/ };
const OTHER_STAGES = /\.(comp|geom|tesc|tese|mesh|task|r(gen|miss|[ac]hit))(\.|$)/;

const wordsOf = (file: string): string[] => path.basename(file).toLowerCase().split(/[._-]/);

function stagesIn(shader: ShaderFile, { vertexEntryPoint }: SourceOptions): OwnStage[] {
  const { file, language, texts } = shader;
  if (language === 'spirv' || language === 'assembly') {
    const module = new SpirvModule(spirvOf(shader, 'fragment'));
    return STAGES.filter((stage) => entryPointsOf(module, stage).length > 0);
  }
  if (OTHER_STAGES.test(path.basename(file))) return [];
  const named = wordsOf(file).flatMap((word) => STAGES.filter((stage) => WORDS[stage].test(word)));
  if (named.length > 0) return named.slice(-1);
  const code = withoutComments([...texts.values()].join('\n'));
  if (language === 'glsl') return [/\bgl_Position\b/.test(code) && !/subpassInput/.test(code) ? 'vertex' : 'fragment'];
  if (!/SV_Target|SubpassInput/i.test(code)) return ['vertex'];
  return (vertexEntryPoint ?? likelyEntryOf(shader, 'vertex') ?? 'main') === 'main' ? ['fragment'] : [...STAGES];
}

function read(shader: ShaderFile, stage: OwnStage, options: SourceOptions): ReadShader {
  const entryPoint = stage === 'vertex' ? options.vertexEntryPoint : options.entryPoint;
  const spirv = spirvOf(shader, stage, { entryPoint, defines: options.defines });
  try {
    return { ...reflect(spirv, stage, entryPoint), file: shader.file, constants: constantsOf(new SpirvModule(spirv)) };
  } catch (error) {
    throw error instanceof CannotRun ? new CannotRun(`${shader.file}: ${error.message}`) : error;
  }
}

/** A path without what tells the stage and the language. */
function stemOf(file: string): string {
  const words = wordsOf(file).filter(
    (word) => !/^(spv|glsl|hlsl)$/.test(word) && !STAGES.some((stage) => WORDS[stage].test(word)),
  );
  return path.join(path.dirname(file), words.join('.'));
}

export function pairsOf(files: string[], options: SourceOptions): Pair[] {
  const shaders: Record<OwnStage, ReadShader[]> = { fragment: [], vertex: [] };
  for (const file of new Set(files.map((given) => path.resolve(given)))) {
    const shader = openShader(file, options.includePaths);
    const stages = stagesIn(shader, options);
    if (stages.length === 0) throw new CannotRun(`${file} is neither a fragment nor a vertex shader. Leave it out.`);
    for (const stage of stages) shaders[stage].push(read(shader, stage, options));
  }
  const { fragment: fragments, vertex: vertices } = shaders;
  if (fragments.length === 0)
    throw new CannotRun('none of these is a fragment shader, which is what reads inputs. Add one.');
  const namesake = ({ file }: ReadShader): ReadShader | undefined =>
    vertices.find((vertex) => vertex.file === file) ?? vertices.find((vertex) => stemOf(vertex.file) === stemOf(file));
  const spare = vertices.filter((vertex) => !fragments.some((fragment) => namesake(fragment) === vertex));
  const pairs = fragments.map((fragment) => ({
    fragment,
    vertex: namesake(fragment) ?? (spare.length === 1 ? spare[0] : undefined),
  }));
  const unpaired = spare.find((vertex) => !pairs.some((pair) => pair.vertex === vertex));
  if (unpaired)
    throw new CannotRun(
      `${unpaired.file} has no fragment shader of the same name. Leave it out, or make one case for each pair.`,
    );
  return pairs;
}
