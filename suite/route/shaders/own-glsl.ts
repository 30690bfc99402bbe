// The shaders that a case brings itself.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { stepError } from '../../case/case-error';
import { LIMITS } from '../../case/limits';
import type { Draw } from '../../scenario/scenario';
import { C_COMMENTS, readText } from '../../common/read-text';
import { messageOf } from '../../common/errors';
import { packageRoot } from '../../common/paths';
import type { Workbench } from '../workbench';
import { glslMistake } from '../../shader/glsl-mistake';
import { declaredInputs, NO_INDEX, withoutPlaceholderIndices } from '../../shader/spirv';

const INCLUDE = /^#include "(.+)"[ \t]*$/;
const MAX_INCLUDE_DEPTH = 8;

/** The files of one shader so far, and their length with each inclusion counted. */
interface Reading {
  texts: Map<string, string>;
  length: number;
}

/** `#line` keeps the compiler's messages pointing at the file and line that the author wrote. */
function withIncludes(file: string, read: Reading, depth = 0): string {
  if (depth > MAX_INCLUDE_DEPTH) throw new Error(`${file}: includes nest more than ${MAX_INCLUDE_DEPTH} deep`);
  const lineMark = (line: number, of: string): string => `#line ${line} "${path.basename(of)}"`;
  const text = readText(file, LIMITS.glslBytes, C_COMMENTS);
  read.texts.set(file, text);
  read.length += text.length;
  if (read.length > LIMITS.glslBytes)
    throw new Error(`With its includes, the shader is over the limit of ${LIMITS.glslBytes} bytes.`);
  const lines = text.split('\n').map((line, at) => {
    if (line.startsWith('#version'))
      return `${line}\n#extension GL_GOOGLE_cpp_style_line_directive : require\n${lineMark(at + 2, file)}`;
    const name = INCLUDE.exec(line)?.[1];
    if (!name) return line;
    const included = path.resolve(path.dirname(file), name);
    return `${lineMark(1, included)}\n${withIncludes(included, read, depth + 1)}\n${lineMark(at + 2, file)}`;
  });
  return lines.join('\n');
}

/** Turns each subpass input into a texture that is read at the fragment's own position. */
function asSampled(glsl: string): string {
  return glsl
    .replace(/input_attachment_index\s*=\s*\w+\s*,|,\s*input_attachment_index\s*=\s*\w+/g, '')
    .replace(/\b([iu]?)subpassInput\b/g, '$1sampler2D')
    .replace(/^#version.*$/m, '$&\n#define subpassLoad(image) texelFetch(image, ivec2(gl_FragCoord.xy), 0)');
}

/** The layer does not check that a descriptor views the attachment that its index is mapped to, so we must. */
function checkInputsAgree(draw: Draw, spirv: Uint8Array): void {
  for (const { binding = 0, index } of declaredInputs(spirv)) {
    const read = draw.reads.at(binding);
    if (read && (read.index ?? NO_INDEX) === index) continue;
    const cause = `The shader has input index ${index} at binding ${binding}, but entry ${binding} of \`reads\` does not (VUID 09595).`;
    throw new Error(`${cause} List the inputs in binding order.`);
  }
}

/** Compiles one stage of a draw's own GLSL, and returns the name of its blob. */
export function ownShader(
  bench: Workbench,
  draw: Draw,
  stage: 'vertex' | 'fragment',
  name: string,
  isSampled: boolean,
): string {
  const folders = [...(bench.caseFile ? [path.dirname(bench.caseFile)] : []), path.join(packageRoot, 'shaders')];
  const file = folders.map((folder) => path.resolve(folder, name)).find((candidate) => existsSync(candidate));
  const read: Reading = { texts: new Map(), length: 0 };
  try {
    if (!file) throw new Error(`There is no "${name}" in ${folders.join(' or ')}. Correct the path.`);
    const written = withIncludes(file, read);
    const glsl = isSampled ? asSampled(written) : written;
    const spirv = bench.compile(glsl, stage, path.basename(file));
    checkInputsAgree(draw, spirv);
    return bench.shader(stage, glsl, withoutPlaceholderIndices(spirv));
  } catch (error) {
    throw stepError(draw, glslMistake(messageOf(error), read.texts), 'glsl', stage);
  }
}
