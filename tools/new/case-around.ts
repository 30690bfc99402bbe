// The text of the case that `new --from` writes.
import path from 'node:path';
import { CaseError } from '../../suite/case/case-error';
import { jobsOf } from '../../suite/catalogue/job';
import type { OwnShaders } from '../../suite/catalogue/own-files';
import { CannotRun } from '../../suite/common/errors';
import { inlineJson, jsonCopy } from '../../suite/common/json';
import type { Case, RouteName, Step } from '../../suite/index';
import { legalScenario } from '../../suite/model/model';
import { draftCase } from '../../suite/route/edits/draft-case';
import { validateCase } from '../../suite/scenario/validate';
import { compileGlsl } from '../../suite/shader/glsl';
import { pairsOf, type Pair, type SourceOptions } from './pairs';
import { passAround } from './pass-around';

const ROUTES: RouteName[] = ['dynamic', 'subpass', 'sampled'];
const TOLERANCE = {
  steps: 2,
  reason: 'Drivers may differ in the last bits of float arithmetic, and round either way.',
};

const unlessEmpty = <Some extends object>(value: Some): Some | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

function ownShadersOf({ fragment, vertex }: Pair, folder: string, options: SourceOptions): OwnShaders {
  const seen = (file: string): string => path.relative(folder, file).split(path.sep).join('/') || '.';
  // A loop over no lights would hide the inputs that it uses.
  const counts = [...fragment.constants, ...(vertex?.constants ?? [])].filter(
    ({ name, type, byDefault }) => type.scalar.endsWith('int') && byDefault === 0 && /count|num/i.test(name),
  );
  return {
    fragment: seen(fragment.file),
    entryPoint: fragment.entryPoint === 'main' ? undefined : fragment.entryPoint,
    vertex: vertex && seen(vertex.file),
    vertexEntryPoint: vertex?.entryPoint === 'main' ? undefined : vertex?.entryPoint,
    includePaths: unlessEmpty(options.includePaths.map(seen)),
    defines: unlessEmpty(options.defines),
    specialization: unlessEmpty(Object.fromEntries(counts.map(({ name }) => [name, 1]))),
    data: {},
  };
}

/** Throws a CaseError if the route cannot express the case. */
function draft(testCase: Case, route: RouteName, file: string): void {
  const [job] = jobsOf({ ...testCase, routes: [route] }, { source: file });
  const { remarks } = draftCase(job, legalScenario(job.case), compileGlsl);
  const mistake = remarks.find(({ weight }) => weight === 'mistake')?.mistake;
  if (mistake) throw mistake;
}

function routesThatTake(testCase: Case, file: string): RouteName[] {
  return ROUTES.filter((route) => {
    try {
      draft(validateCase(jsonCopy(testCase)), route, file);
      return true;
    } catch (error) {
      if (!(error instanceof CaseError)) throw error;
      if (route === 'dynamic') throw new CannotRun(`no case can be made around these shaders: ${error.message}`);
      return false;
    }
  });
}

/** What the shaders would take, as comments. A name in a module can hold anything, so it is quoted. */
function hintsFor({ fragment, vertex }: Pair): string[] {
  const shaders = vertex ? [fragment, vertex] : [fragment];
  const variables = shaders.flatMap(({ resources, pushConstants }) => [
    ...resources.filter(({ isUsed, kind }) => isUsed && kind !== 'input_attachment' && kind !== 'sampler'),
    ...(pushConstants ? [pushConstants] : []),
  ]);
  const names = {
    data: variables.map(({ name, type }) => name || (type.kind === 'struct' ? type.name : '')),
    specialization: shaders.flatMap(({ constants }) => constants.map(({ id, name }) => name || `${id}`)),
    attributes: vertex?.inputs.map(({ name, slots }) => name.replace(/.*\./, '') || `${slots[0].location}`) ?? [],
  };
  return Object.entries(names).flatMap(([field, list]) => {
    const quoted = [...new Set(list)].flatMap((name) =>
      name ? JSON.stringify(name).replace(/[\u2028\u2029]/g, ' ') : [],
    );
    return quoted.length > 0 ? `// These have defaults, unless "${field}" names them: ${quoted.join(', ')}.` : [];
  });
}

function stepText(step: Step, hints: () => string[]): string {
  if (step.op !== 'draw' || !step.glsl) return `    ${inlineJson(step)}`;
  const { glsl, ...rest } = step;
  const membersOf = (value: object, indent: string): string[] =>
    Object.entries(value).flatMap(([key, member]) =>
      member === undefined ? [] : `${indent}"${key}": ${inlineJson(member)}`,
    );
  const own = [...hints().map((hint) => `        ${hint}`), membersOf(glsl, '        ').join(',\n')].join('\n');
  return `    {\n${[...membersOf(rest, '      '), `      "glsl": {\n${own}\n      }`].join(',\n')}\n    }`;
}

/** Each fragment shader gets a pass of its own. Throws CannotRun. */
export function caseAround(
  name: string,
  schema: string,
  file: string,
  shaders: string[],
  options: SourceOptions,
): string {
  const pairs = pairsOf(shaders, options);
  const attachments: Case['attachments'] = {};
  const steps = pairs.flatMap((pair) =>
    passAround(pair.fragment, ownShadersOf(pair, path.dirname(file), options), attachments),
  );
  const hasFloats = pairs.some(({ fragment }) =>
    fragment.outputs.some(({ slots }) => slots[0].element.scalar === 'float'),
  );
  const files = pairs.map(({ fragment }) => path.basename(fragment.file)).join(', ');
  const testCase: Case = {
    name,
    description: `Runs ${files} with remapped locations and input indices. A driver that ignores a map reads or writes another attachment.`,
    rules: ['LOC-2', ...(steps.some(({ op }) => op === 'inputs') ? ['IDX-2', 'BAR-1'] : [])],
    size: [96, 64],
    tolerance: hasFloats ? TOLERANCE : undefined,
    attachments,
    steps,
  };
  const { attachments: _attachments, steps: _steps, ...head } = testCase;
  const fields = Object.entries({ $schema: schema, formatVersion: 1, ...head, routes: routesThatTake(testCase, file) });
  const hints = pairs.map(hintsFor);
  return [
    '{',
    ...fields.flatMap(([key, value]) => (value === undefined ? [] : `  "${key}": ${inlineJson(value)},`)),
    '  "attachments": {',
    Object.entries(attachments)
      .map(([image, spec]) => `    "${image}": ${inlineJson(spec)}`)
      .join(',\n'),
    '  },',
    '  "steps": [',
    steps.map((step) => stepText(step, () => hints.shift() ?? [])).join(',\n'),
    '  ]',
    '}\n',
  ].join('\n');
}
