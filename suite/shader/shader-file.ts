// A shader as people have it: GLSL, HLSL, SPIR-V or its assembly, whatever the file is called.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../common/errors';
import { positionAt, readBytes } from '../common/read-text';
import { compileGlsl, GlslError } from './glsl';
import { glslMistake } from './glsl-mistake';
import { HLSL_SPIRV_MINOR, respelt } from './hlsl';
import { includesOf, readSources, withoutComments, type Sources } from './includes';
import { MOST_MODULE_BYTES } from './limits';
import { assembled } from './module';
import { checkedModule, isModule } from './module-file';
import { NO_INDEX, withoutPlaceholderIndices } from './spirv';

export type OwnStage = 'vertex' | 'fragment';
export type Language = 'glsl' | 'hlsl' | 'assembly' | 'spirv';

export interface ShaderFile extends Sources {
  file: string;
  language: Language;
}

export interface FileOptions {
  entryPoint?: string;
  defines?: Record<string, string>;
}

const OTHER_LANGUAGES: Record<string, string> = {
  '.slang': 'Slang',
  '.wgsl': 'WGSL',
  '.metal': 'Metal',
  '.msl': 'Metal',
  '.rs': 'Rust',
};
const HLSL_WORDS = /\bSV_\w+|\[\[vk::|\b(float|half|uint)[234]\b|\bSubpassInput/i;
const LACKS_QUALIFIER = /^(.+?):(\d+): error: .*requires? (an input_attachment_index|layout\(binding=X\))/gm;
/** Above those that shaders give themselves. */
const FREE_BINDING = 200;
const LIKELY_ENTRIES: Record<OwnStage, RegExp[]> = {
  fragment: [
    /(\w+)\s*\((?:[^(){};]|\([^(){};]*\))*\)\s*:\s*SV_Target/i,
    /\b(\w*(?:PS|FS|[fF]rag|[pP]ixel)\w*|[pf]s\w*)\s*\([^{};]*\{/,
  ],
  vertex: [/\b(\w*(?:VS|[vV]ert)\w*|vs\w*)\s*\([^{};]*\{/],
};

function refuseLanguage(file: string, language: string): never {
  const stem = `${path.basename(file, path.extname(file))}.`;
  const beside = readdirSync(path.dirname(file)).filter((name) => name.startsWith(stem) && name.endsWith('.spv'));
  const found = beside.length > 0 ? ` Beside it: ${beside.join(', ')}.` : '';
  throw new CannotRun(
    `${file}: ${language} cannot be compiled here. Compile it to SPIR-V, and name the .spv file.${found}`,
  );
}

function languageOf(file: string, text: string): Language {
  if (/^\s*OpCapability\b/m.test(text)) return 'assembly';
  const code = withoutComments(text);
  if (/^[ \t]*#[ \t]*version\b/m.test(code)) return 'glsl';
  return /\.(hlsl|fx)$/i.test(file) || (HLSL_WORDS.test(code) && !/\blayout\s*\(/.test(code)) ? 'hlsl' : 'glsl';
}

/** Reads the file and what it includes. */
export function openShader(file: string, includePaths: string[] = []): ShaderFile {
  const extension = path.extname(file).toLowerCase();
  if (Object.hasOwn(OTHER_LANGUAGES, extension)) refuseLanguage(file, OTHER_LANGUAGES[extension]);
  if (extension === '.spv' || isModule(readBytes(file, MOST_MODULE_BYTES)))
    return { file, language: 'spirv', texts: new Map(), links: [] };
  const sources = readSources(file, includePaths);
  return { file, language: languageOf(file, sources.texts.get(file) ?? ''), ...sources };
}

/** The function of an HLSL file that looks like the entry point of a stage. */
export function likelyEntryOf({ texts }: ShaderFile, stage: OwnStage): string | undefined {
  const code = withoutComments([...texts.values()].join('\n'));
  if (/\bmain\s*\(/.test(code)) return 'main';
  return LIKELY_ENTRIES[stage].map((pattern) => pattern.exec(code)?.[1]).find((name) => name);
}

/** Puts in what the compiler misses: the index that stands for none, and the bindings that some engines assign. */
function withQualifiers(texts: Map<string, string>, log: string): Map<string, string> {
  const changed = new Map(texts);
  let binding = FREE_BINDING;
  for (const [, file, line, missing] of log.matchAll(LACKS_QUALIFIER)) {
    const lines = changed.get(file)?.split('\n') ?? [];
    const at = lines.findLastIndex((code, place) => place < Number(line) && /\buniform\b/.test(code));
    if (at < 0) continue;
    const qualifier = missing.includes('binding') ? `binding = ${binding++}` : `input_attachment_index = ${NO_INDEX}`;
    lines[at] = lines[at].replace(/\buniform\b/, `layout(${qualifier}) uniform`);
    changed.set(file, lines.join('\n'));
  }
  return changed;
}

function compileText(shader: ShaderFile, stage: OwnStage, { entryPoint, defines }: FileOptions): Uint8Array {
  const { file, links } = shader;
  const isHlsl = shader.language === 'hlsl';
  const entry = isHlsl ? (entryPoint ?? likelyEntryOf(shader, stage)) : 'main';
  if (!entry || (isHlsl && ![...shader.texts.values()].some((text) => text.includes(entry))))
    throw new CannotRun(
      `${file}: There is no function "${entry ?? 'main'}". Name the entry point of the ${stage} shader.`,
    );
  const compile = (texts: Map<string, string>): Uint8Array =>
    compileGlsl(texts.get(file) ?? '', stage, file, {
      isHlsl,
      spirvMinor: isHlsl ? HLSL_SPIRV_MINOR : undefined,
      entryPoint: entry,
      defines,
      includes: includesOf({ texts, links }),
    });
  if (isHlsl) return compile(new Map(Array.from(shader.texts, ([name, text]) => [name, respelt(text)])));
  try {
    return withoutPlaceholderIndices(compile(shader.texts));
  } catch (error) {
    if (!(error instanceof GlslError) || !error.message.match(LACKS_QUALIFIER)) throw error;
    return withoutPlaceholderIndices(compile(withQualifiers(shader.texts, error.message)));
  }
}

/** A valid module. Throws CannotRun, with the file and the line where there is one. */
export function spirvOf(shader: ShaderFile, stage: OwnStage, options: FileOptions = {}): Uint8Array {
  const { file, language, texts } = shader;
  if (language === 'spirv') return checkedModule(file, readBytes(file, MOST_MODULE_BYTES));
  const text = texts.get(file) ?? '';
  try {
    const minorVersion = Number(/^; Version: 1\.(\d)/m.exec(text)?.[1] ?? 0);
    const spirv = language === 'assembly' ? assembled(text, minorVersion) : compileText(shader, stage, options);
    return checkedModule(file, Buffer.from(spirv));
  } catch (error) {
    if (!(error instanceof GlslError)) throw error;
    const remedy =
      language === 'hlsl' ? '\nThis compiler knows less HLSL than DXC does. Its SPIR-V can be named instead.' : '';
    throw new CannotRun(
      `${language === 'assembly' ? `${file}: ` : ''}${glslMistake(messageOf(error), texts)}${remedy}`,
    );
  }
}

/** `file:line:column` of the first mention of a variable, or else the file alone. */
export function placeOf({ file, texts }: ShaderFile, name: string): string {
  const word = name.startsWith('@') ? '(?:SV_Target|SV_TARGET)\\d*' : /\w+$/.exec(name)?.[0];
  for (const [source, text] of word ? texts : []) {
    const offset = withoutComments(text).search(new RegExp(`\\b${word}\\b`));
    if (offset >= 0) return positionAt(source, text, offset);
  }
  return file;
}
