// The files that a draw with its own shaders names.
import path from 'node:path';
import type { StepOf } from '../case/case';
import { CannotRun } from '../common/errors';
import { packageRoot } from '../common/paths';
import { fileAmong } from '../shader/includes';
import { openShader, type ShaderFile } from '../shader/shader-file';
import type { Job } from './job';

export type OwnShaders = NonNullable<StepOf<'draw'>['glsl']>;

/** Paths start from the case file, or else from the suite's own shaders. */
export function foldersFor(caseFile: string | undefined): string[] {
  return [...(caseFile ? [path.dirname(caseFile)] : []), path.join(packageRoot, 'shaders')];
}

export function fileNamed(caseFile: string | undefined, name: string): string {
  const folders = foldersFor(caseFile);
  const file = fileAmong(folders, name);
  if (!file) throw new CannotRun(`There is no "${name}" in ${folders.join(' or ')}. Correct the path.`);
  return file;
}

export function shaderNamed(caseFile: string | undefined, name: string, { includePaths = [] }: OwnShaders): ShaderFile {
  const folders = foldersFor(caseFile).flatMap((folder) => includePaths.map((given) => path.resolve(folder, given)));
  return openShader(fileNamed(caseFile, name), folders);
}

/** Every shader, included file and picture of a case that can be found, even if others cannot. */
export function ownFilesOf({ case: { steps }, source }: Job): string[] {
  const found = (find: () => string[]): string[] => {
    try {
      return find();
    } catch (error) {
      if (error instanceof CannotRun) return [];
      throw error;
    }
  };
  const draws = steps.flatMap((step) => (step.op === 'draw' && step.glsl) || []);
  const names = draws.flatMap((own) => [...Object.values(own), ...Object.values(own.data ?? {}).flat()]);
  const named = names.flatMap((name) => (typeof name === 'string' && fileAmong(foldersFor(source), name)) || []);
  const included = draws.flatMap((own) =>
    [own.fragment, own.vertex].flatMap((name) =>
      name ? found(() => [...shaderNamed(source, name, own).texts.keys()]) : [],
    ),
  );
  return [...new Set([...named, ...included])];
}
