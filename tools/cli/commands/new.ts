import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { LIMITS } from '../../../suite/case/limits';
import { casesFolder, jobsNamed, NOT_FAMILIES } from '../../../suite/catalogue/sources';
import { CannotRun } from '../../../suite/common/errors';
import { writeWhole } from '../../../suite/common/files';
import { packageRoot } from '../../../suite/common/paths';
import { shellWord } from '../../../suite/common/shell';
import { printable } from '../../../suite/report/text';
import { programAsTyped } from '../../../suite/runner/commands';
import { caseAround } from '../../new/case-around';
import type { SourceOptions } from '../../new/pairs';
import { caseTemplate, SHADER_TEMPLATE } from '../../new/templates';

const DEFAULT_FAMILY = 'custom';

/** Takes a name as `list` prints it too, with `localread.` and a route. */
function caseNameOf(given: string): string {
  const short = given.replace(/\.jsonc?$/, '').replace(/^localread\.(.+?)(\.(dynamic|subpass|sampled))?$/, '$1');
  const name = short.includes('.') ? short : `${DEFAULT_FAMILY}.${short}`;
  if (!/^[a-z0-9_]+(\.[a-z0-9_]+)+$/.test(name)) {
    const words = short.toLowerCase().match(/[a-z0-9_]+(\.[a-z0-9_]+)*/g);
    const example = words?.join('_') ?? 'remap.my_case';
    throw new CannotRun(`"${given}" cannot name a case. Use a-z, 0-9 and _, with dots between parts: "${example}".`);
  }
  if (name.length > LIMITS.nameLength) throw new CannotRun(`a name has at most ${LIMITS.nameLength} characters.`);
  const [family] = name.split('.');
  if (NOT_FAMILIES.includes(family)) throw new CannotRun(`"${family}" is not a family of cases. Choose another.`);
  return name;
}

/** The lock file is not published, so an installed package has none. */
function isCheckout(): boolean {
  const isInstalled = packageRoot.split(path.sep).includes('node_modules');
  return !isInstalled && existsSync(path.join(packageRoot, 'package-lock.json'));
}

function schemaSeenFrom(folder: string): string {
  const schema = path.join(casesFolder, 'case.schema.json');
  const relative = path.relative(folder, schema);
  // A relative address survives a move of the project, so long as the two files move together.
  const isNear = !path.isAbsolute(relative) && /^(\.\.[/\\])*(case\.schema|cases|node_modules)\b/.test(relative);
  return isNear ? relative.split(path.sep).join('/') : pathToFileURL(schema).href;
}

/** The short path, unless that leaves the current folder or would be taken for an option. */
function shown(file: string): string {
  const relative = path.relative('.', file);
  return relative.startsWith('..') || relative.startsWith('-') ? file : relative;
}

function nextSteps(file: string, isInSuite: boolean, runsAtOnce: boolean): string[] {
  const verbs = runsAtOnce ? ['run', 'show', 'golden --update'] : ['check', 'golden --update', 'run'];
  const commands = verbs.map((verb) => `${programAsTyped()} ${verb} ${shellWord(shown(file))}`);
  if (isInSuite) commands.push('npm test');
  return [
    runsAtOnce ? 'Run it, see what it draws, and give it a golden:' : 'Edit it, and then run:',
    ...commands.map((command) => `  ${command}`),
  ];
}

interface Options {
  glsl?: boolean;
  out?: string;
  from?: string[];
  include?: string[];
  define?: string[];
  entry?: string;
  vertexEntry?: string;
}

function sourceOptionsOf({ include = [], define = [], entry, vertexEntry }: Options): SourceOptions {
  const defines = define.map((macro) => (macro.includes('=') ? macro.split(/=(.*)/s, 2) : [macro, '1']));
  const includePaths = include.map((folder) => path.resolve(folder));
  return { includePaths, defines: Object.fromEntries(defines), entryPoint: entry, vertexEntryPoint: vertexEntry };
}

export function newCase(given: string, options: Options): number {
  const { from, include, define, entry, vertexEntry } = options;
  if (!from && (include ?? define ?? entry ?? vertexEntry))
    throw new CannotRun('-I, -D and entry points are about the shaders that --from names. Add it.');
  const name = caseNameOf(given);
  const [family] = name.split('.');
  const isInSuite = options.out === undefined && isCheckout();
  const folder = isInSuite ? path.join(casesFolder, family) : path.resolve(options.out ?? '.');
  const stem = isInSuite ? name.slice(family.length + 1) : name.replace(new RegExp(`^${DEFAULT_FAMILY}\\.`), '');
  const shader = options.glsl ? `${stem}.frag` : undefined;

  const file = path.join(folder, `${stem}.json`);
  const schema = schemaSeenFrom(folder);
  const text = from
    ? caseAround(name, schema, file, from, sourceOptionsOf(options))
    : caseTemplate({ name, schema, shader });
  const files = new Map([[file, text]]);
  if (shader) files.set(path.join(folder, shader), SHADER_TEMPLATE);
  // Outside the suite, a picture of this name would be taken for the golden, and later overwritten.
  const taken = [...files.keys(), path.join(folder, `${stem}.png`)].find((wanted) => existsSync(wanted));
  if (taken) throw new CannotRun(`${shown(taken)} exists already. Choose another name.`);
  const [namesake] = isInSuite ? jobsNamed(name) : [];
  if (namesake) throw new CannotRun(`the suite has a case named ${name} already. Choose another name.`);

  for (const [target, contents] of files) writeWhole(target, contents);
  const written = [...files.keys()].map((target) => `Wrote ${shown(target)}`);
  console.log(printable([...written, ...nextSteps(file, isInSuite, !!options.from)].join('\n')));
  return 0;
}
