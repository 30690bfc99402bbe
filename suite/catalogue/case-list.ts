// The files of `--caselist`, as dEQP and deqp-runner write and read them.
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { readList } from '../common/read-text';
import { isCaseFile } from './catalogue';

/** Each name, pattern or case file, with the `file:line` where it first stands. */
export type CaseList = Map<string, string>;

/** dEQP's short form of a list: `{a{b,c}}` holds a.b and a.c. */
function namesInTree(text: string, place: string): string[] {
  const names: string[] = [];
  const groups: string[] = [];
  for (const [, part, sign] of text.replace(/\s/g, '').matchAll(/([^{},]*)([{},]|$)/g)) {
    if (sign === '{') groups.push(part);
    else if (part) names.push([...groups, part].filter(Boolean).join('.'));
    if (sign === '}' && groups.pop() === undefined) throw new CannotRun(`${place}: a } closes no group`);
  }
  if (groups.length > 0) throw new CannotRun(`${place}: a { is never closed`);
  return names;
}

/** Leaves out dEQP's `TEST:`, a spreadsheet's quotes, a comment, and the other columns of a baseline or a CSV report. */
function selectorOn(line: string): string {
  const text = line.trim().replace(/^TEST:\s*/, '');
  if (/^(#|GROUP:)/.test(text)) return '';
  const quoted = /^"([^"]*)"/.exec(text)?.[1];
  return (quoted ?? text.split(/[,;\t]|\s#/)[0]).trim();
}

function addList(list: CaseList, file: string, seen: Set<string>): void {
  if (seen.has(path.resolve(file))) return;
  seen.add(path.resolve(file));
  const text = readList(file);
  if (text.trimStart().startsWith('{')) return namesInTree(text, file).forEach((name) => list.set(name, file));
  for (const [index, line] of text.split('\n').entries()) {
    const written = selectorOn(line);
    const isList = /\.txt$/i.test(written);
    const isRelative = (isList || isCaseFile(written)) && !path.isAbsolute(written);
    const selector = isRelative ? path.join(path.dirname(file), written.replaceAll('\\', '/')) : written;
    if (isList) addList(list, selector, seen);
    else if (selector && !list.has(selector)) list.set(selector, `${file}:${index + 1}`);
  }
}

export function readCaseLists(files: readonly string[]): CaseList {
  const list: CaseList = new Map();
  const seen = new Set<string>();
  for (const file of files) addList(list, file, seen);
  return list;
}
