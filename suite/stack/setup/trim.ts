// Takes from unpacked packages only what the suite loads, as plain files with no links.
import { copyFileSync, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../common/errors';
import { filesUnder } from '../../common/files';
import { libraryFolder } from './debian';
import { runProgram } from './programs';

export interface Needed {
  /** Matches paths from the root. */
  files?: RegExp;
  /** Matches the names of libraries, which come with all that they link to. */
  libraries?: RegExp;
  /** Where the C and C++ runtimes go, if they are to be kept out of the others' folder. */
  runtimeFolder?: string;
}

/** Node and the layer link to these too, and they work only with each other. */
const RUNTIME_LIBRARY = /^(ld(64|-linux[\w-]*)?|lib(c|m|dl|rt|pthread|resolv|util|stdc\+\+|gcc_s))\.so\.\d+$/;
const LICENCE = /^usr\/share\/doc\/[^/]+\/copyright$/;

/** The dynamic linker in a folder of libraries. */
export function linkerIn(folder: string): string | undefined {
  const name = existsSync(folder) && readdirSync(folder).find((file) => /^ld(64|-linux[\w-]*)?\.so\.\d+$/.test(file));
  return name ? path.join(folder, name) : undefined;
}

function copy(from: string, to: string): void {
  mkdirSync(path.dirname(to), { recursive: true });
  copyFileSync(from, to);
}

/** The packages' own linker says what each library loads. */
function librariesFor(root: string, wanted: RegExp): Set<string> {
  const folders = [libraryFolder(), libraryFolder().replace('usr/', '')].map((folder) => path.join(root, folder));
  const present = folders.filter(existsSync).flatMap((at) => readdirSync(at).map((name) => path.join(at, name)));
  const named = (test: (name: string) => boolean): string[] => present.filter((file) => test(path.basename(file)));
  const linker = folders.map(linkerIn).find(Boolean);
  if (!linker) throw new CannotRun('the packages hold no dynamic linker');
  const chosen = named((name) => wanted.test(name));
  const loaded = chosen.flatMap((library) => {
    const list = runProgram(linker, ['--library-path', folders.join(':'), '--list', library]);
    return [...list.matchAll(/^\s*(\S+) => /gm)].map(([, name]) => name);
  });
  return new Set([...chosen, ...named((name) => loaded.includes(name) || RUNTIME_LIBRARY.test(name))]);
}

export function copyNeeded(root: string, target: string, { files, libraries, runtimeFolder }: Needed): void {
  for (const file of filesUnder(root).filter((name) => files?.test(name) || LICENCE.test(name))) {
    // A link may lead into a package that was not wanted.
    const isThere = statSync(path.join(root, file), { throwIfNoEntry: false })?.isFile();
    if (isThere) copy(path.join(root, file), path.join(target, file));
  }
  for (const library of libraries ? librariesFor(root, libraries) : []) {
    const name = path.basename(library);
    copy(library, path.join(target, (RUNTIME_LIBRARY.test(name) && runtimeFolder) || libraryFolder(), name));
  }
}
