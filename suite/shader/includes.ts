// Finds the files that a shader's text includes. The compiler opens none itself, so these are all that it depends on.
import { hash } from 'node:crypto';
import { statSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { C_COMMENTS, readText } from '../common/read-text';
import type { Include } from './glsl';
import { MOST_SOURCE_BYTES } from './limits';

const MOST_DEPTH = 24;
const MOST_INCLUSIONS = 10_000;

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)/gm;
const PRAGMA_ONCE = /^[ \t]*#[ \t]*pragma[ \t]+once\b.*/m;
const GUARD = /^\s*#[ \t]*(?:ifndef[ \t]+|if[ \t]*![ \t]*defined[ \t(]*)(\w+)[^]*#[ \t]*define[ \t]+\1\b/;

export interface Sources {
  /** The text of each file, the shader's own first. */
  texts: Map<string, string>;
  links: Omit<Include, 'text'>[];
}

/** With the same lines and columns. */
export function withoutComments(text: string): string {
  return text.replace(C_COMMENTS, (match, comment?: string) => (comment ? match.replace(/[^\n]/g, ' ') : match));
}

export function fileAmong(folders: string[], name: string): string | undefined {
  const isFile = (file: string): boolean => {
    try {
      return statSync(file).isFile();
    } catch {
      return false;
    }
  };
  return folders.map((folder) => path.resolve(folder, name)).find(isFile);
}

/** A file that is not found is left to the compiler, since its line may be switched off. */
export function readSources(root: string, includePaths: string[]): Sources {
  const sources: Sources = { texts: new Map(), links: [] };
  let [bytes, inclusions] = [0, 0];
  const walk = (file: string, depth: number): void => {
    const isNew = !sources.texts.has(file);
    // A shader that was copied from a web page may have spaces that do not break.
    const text = sources.texts.get(file) ?? readText(file, MOST_SOURCE_BYTES, C_COMMENTS).replaceAll('\u00a0', ' ');
    sources.texts.set(file, text);
    const code = withoutComments(text);
    if (!isNew && (PRAGMA_ONCE.test(code) || GUARD.test(code))) return;
    if (depth > MOST_DEPTH) throw new CannotRun(`${file}: includes nest more than ${MOST_DEPTH} deep`);
    if ((bytes += text.length) > MOST_SOURCE_BYTES || inclusions++ > MOST_INCLUSIONS)
      throw new CannotRun(`With its includes, the shader is over the limit of ${MOST_SOURCE_BYTES} bytes.`);
    for (const [, quoted, angled] of code.matchAll(INCLUDE)) {
      const written = quoted ?? angled;
      const name = fileAmong([path.dirname(file), ...includePaths], written.replaceAll('\\', '/'));
      if (name && isNew) sources.links.push({ from: file, written, name });
      if (name) walk(name, depth + 1);
    }
  };
  walk(root, 0);
  return sources;
}

/** The compiler ignores `#pragma once`, so a guard takes its place. */
function guarded(file: string, text: string): string {
  if (!PRAGMA_ONCE.test(withoutComments(text))) return text;
  const guard = `ONCE_${hash('sha1', file)}`;
  return `#ifndef ${guard}\n#define ${guard}\n#line 1\n${text.replace(PRAGMA_ONCE, '')}\n#endif\n`;
}

export function includesOf({ texts, links }: Sources): Include[] {
  return links.map((link) => ({ ...link, text: guarded(link.name, texts.get(link.name) ?? '') }));
}

/** The shader as one text, with each file where it is first included. */
export function inlined({ texts, links }: Sources): string {
  const seen = new Set<string>();
  const textOf = (file: string): string => {
    if (seen.has(file)) return '';
    seen.add(file);
    return (texts.get(file) ?? '').replace(INCLUDE, (line, quoted?: string, angled?: string) => {
      const link = links.find(({ from, written }) => from === file && written === (quoted ?? angled));
      return link ? textOf(link.name) : line;
    });
  };
  return textOf([...texts.keys()][0]);
}
