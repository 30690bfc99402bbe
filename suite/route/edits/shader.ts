// Changes one fragment shader of a plan.
import { CaseError } from '../../case/case-error';
import type { Mistake } from '../../case/mistake';
import { messageOf } from '../../common/errors';
import type { Compile, Draft } from '../draft';
import { instructionStarts, withoutPlaceholderIndices, wordsOf } from '../../shader/spirv';

type ShaderEdit = NonNullable<Mistake['shader']>;

const PATH = ['invalid', 'shader'];

function editGlsl(source: string, replacements: NonNullable<ShaderEdit['glsl']>): string {
  return replacements.reduce((text, { find, put }, place) => {
    if (text.includes(find)) return text.replaceAll(find, () => put);
    throw new CaseError([...PATH, 'glsl', place, 'find'], 'The shader does not hold this text. Correct it.');
  }, source);
}

function editSpirv(spirv: Uint8Array, { find, put }: NonNullable<ShaderEdit['spirv']>): Uint8Array {
  const words = wordsOf(spirv);
  let isFound = false;
  for (const start of instructionStarts(words)) {
    const [head, ...operands] = words.subarray(start, start + (words[start] >>> 16));
    const instruction = [head & 0xffff, ...operands];
    if (!find.every((word, at) => word === null || word === instruction[at])) continue;
    const [opcode, ...edited] = instruction.map((word, at) => put[at] ?? word);
    words.set([(head & 0xffff0000) | (opcode & 0xffff), ...edited], start);
    isFound = true;
  }
  if (!isFound) throw new CaseError([...PATH, 'spirv', 'find'], 'No instruction fits these words. Correct them.');
  return new Uint8Array(words.buffer);
}

function compileEdited(glsl: string, compile: Compile): Uint8Array {
  try {
    return withoutPlaceholderIndices(compile(glsl, 'fragment', 'edited'));
  } catch (error) {
    throw new CaseError([...PATH, 'glsl'], messageOf(error));
  }
}

export function editShader(draft: Draft, edit: ShaderEdit, compile: Compile): Draft {
  const fragments = Object.keys(draft.sources).filter((key) => draft.sources[key].stage === 'fragment');
  const name =
    fragments.findLast((key) => draft.sources[key].glsl.includes(edit.glsl?.[0]?.find ?? '')) ?? fragments.at(-1);
  if (!name) throw new CaseError(PATH, 'The case has no shader to change. Add a draw.');
  const glsl = editGlsl(draft.sources[name].glsl, edit.glsl ?? []);
  const compiled = compileEdited(glsl, compile);
  return {
    ...draft,
    blobs: { ...draft.blobs, [name]: edit.spirv ? editSpirv(compiled, edit.spirv) : compiled },
    sources: { ...draft.sources, [name]: { stage: 'fragment', glsl } },
    calls: draft.calls.map((call) =>
      JSON.stringify(call.args).includes(`"#${name}"`) ? { ...call, shared: false } : call,
    ),
  };
}
