// Where the time goes. Each stage is a folder, so a CPU profile tells it with no timers in the suite.
import type { Profiler } from 'node:inspector';

export const STAGES = ['load', 'model', 'shaders', 'plan', 'transfer', 'driver', 'judge', 'report', 'other'] as const;
export type Stage = (typeof STAGES)[number];
export type StageSeconds = Record<Stage, number>;

/** The first that matches a script's address. A script that matches none works for its caller. */
const STAGE_OF_SCRIPT: [RegExp, Stage][] = [
  [/^node:internal\/modules\/|\/suite\/(catalogue\/(catalogue|sources)|runner\/selection)/, 'load'],
  [/\/suite\/model\//, 'model'],
  [/\/suite\/(shader\/|route\/shaders\/)/, 'shaders'],
  [/^node:internal\/child_process|\/suite\/(plan\/lines|route\/transfer\/)/, 'transfer'],
  [/\/suite\/(route\/|worker\/job-cache)/, 'plan'],
  [/\/suite\/executor\/(addon-)?executor/, 'driver'],
  [/\/suite\/(golden|judge)\//, 'judge'],
  [/\/suite\/(report\/|runner\/(stored\/|case-result))/, 'report'],
];

/** Gives each function of a bundle the address of its source, which esbuild names in a comment ahead of it. */
export function locateInBundle({ nodes }: Profiler.Profile, file: string, text: string): void {
  let source = file;
  const sources = text.split('\n').map((line) => (source = /^\/\/ (\S+\.ts)$/.exec(line)?.[1] ?? source));
  for (const { callFrame } of nodes)
    if (callFrame.url.endsWith(file)) callFrame.url = `/${sources[callFrame.lineNumber]}`;
}

export function noTime(): StageSeconds {
  return Object.fromEntries(STAGES.map((stage) => [stage, 0])) as StageSeconds;
}

/** The seconds that the main thread spent in each stage. Waiting for another process is left out. */
export function stagesOf({ nodes, samples = [], timeDeltas = [] }: Profiler.Profile): StageSeconds {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const stageById = new Map<number, Stage>();
  const visit = (id: number, callerStage: Stage): void => {
    const node = byId.get(id);
    if (!node || node.callFrame.functionName === '(idle)') return;
    const stage = STAGE_OF_SCRIPT.find(([script]) => script.test(node.callFrame.url))?.[1] ?? callerStage;
    stageById.set(id, stage);
    for (const child of node.children ?? []) visit(child, stage);
  };
  visit(nodes[0].id, 'other');

  const seconds = noTime();
  samples.forEach((id, place) => {
    const stage = stageById.get(id);
    if (stage) seconds[stage] += timeDeltas[place] / 1e6;
  });
  return seconds;
}
