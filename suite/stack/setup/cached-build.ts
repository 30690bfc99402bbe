// C++ builds. Each is kept in the cache under a digest of what went into it, so that checkouts share it.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { writeWhole } from '../../common/files';
import { cacheFolder } from '../../common/paths';
import { Lacking } from '../advice';
import { debianRelease } from './debian';
import { ensureFolder } from './folder';
import { runProgram, versionOf } from './programs';

/** The files of a CMake project, by path from its root, with forward slashes. */
export type Sources = Map<string, Uint8Array>;

export interface Build {
  /** The folder of the cache that holds builds of this kind. */
  kind: string;
  sources: Sources;
  /** What else the product depends on. */
  settings?: object;
  /** Builds a copy of the sources, which it may write to, and puts what is to be kept in `product`. */
  compile(copy: string, product: string): void;
}

/** Reads some files of a project, and every file of some of its folders. */
export function readSources(root: string, files: string[], folders: string[]): Sources {
  const inFolder = (folder: string): string[] =>
    readdirSync(path.join(root, folder)).map((file) => `${folder}/${file}`);
  const names = [...files, ...folders.flatMap(inFolder).sort()];
  return new Map(names.map((name) => [name, readFileSync(path.join(root, name))]));
}

export function digestOf(sources: Sources, settings: unknown[] = []): string {
  const digest = createHash('sha256').update(JSON.stringify(settings));
  for (const [name, contents] of sources) digest.update(name).update(contents);
  return digest.digest('hex').slice(0, 16);
}

/** Where the product is, or will be. */
export function productFolder({ kind, sources, settings }: Build): string {
  const digest = digestOf(sources, [process.platform, process.arch, debianRelease(), settings]);
  return path.resolve(cacheFolder(), kind, digest);
}

/** The folder of the product, which is built if need be. */
export function ensureBuild(build: Build): string {
  const { sources, compile } = build;
  return ensureFolder(productFolder(build), (product, scratch) => {
    if (!versionOf('cmake')) throw new Lacking('CMake is not installed.');
    // The install folder must stay untouched.
    const copy = path.join(scratch, 'source');
    for (const [name, contents] of sources) writeWhole(path.join(copy, name), contents);
    compile(copy, product);
  });
}

/** Configures and builds a project with plain CMake, and gives the folder of its binaries. */
export function runCmake(project: string, flags: string[]): string {
  const binaries = path.join(project, 'build');
  runProgram('cmake', ['-S', project, '-B', binaries, ...flags]);
  runProgram('cmake', ['--build', binaries, '--config', 'Release', '--parallel', String(availableParallelism())]);
  return binaries;
}
