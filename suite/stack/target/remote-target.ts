// Makes an adb or ssh target ready to start agents.
import { statSync } from 'node:fs';
import { machine, type } from 'node:os';
import { CannotRun } from '../../common/errors';
import { posixWord } from '../../common/shell';
import { loaderVariables } from '../manifests';
import { requireExisting } from '../missing';
import type { StackChoice } from '../stack';
import { AGENT, ensureAgent } from './agent-build';
import { copyFiles, removeAtExit, surveyTarget, type InstalledFile, type Survey } from './install';
import { findLayerFiles, layerFiles } from './layer-files';
import { remoteCommand, type RemoteShell } from './remote-shell';
import type { Target } from './target';

/** The agent sets this as a variable, which the layer does not read on Android. It does read this file where it starts. */
const LAYER_SETTINGS = 'khronos_validation.syncval_load_op_after_store_op_validation = true\n';

function requireUsable({ agent, driver = 'system', loader = '/' }: StackChoice): void {
  if (agent !== undefined) requireExisting(agent, 'agent at');
  if (agent !== undefined && !statSync(agent).isFile())
    throw new CannotRun(`no agent at ${agent}: expected the file that \`localread agent\` builds`);
  if ((driver !== 'system' && !driver.startsWith('/')) || !loader.startsWith('/'))
    throw new CannotRun('with an adb or ssh target, --driver and --loader take an absolute path on the target');
}

function agentFor(name: string, survey: Survey): string {
  if (!survey.isAndroid && survey.machine === `${type()} ${machine()}`) return ensureAgent();
  throw new CannotRun(
    `${name} is ${survey.isAndroid ? 'Android, on ' : ''}${survey.machine}, and needs an agent of its own. ` +
      'Build one with `localread agent --toolchain FILE --out DIR`, and name it with --agent.',
  );
}

function startScript({ driver = 'system', layer, loader }: StackChoice, { folder }: Survey): string {
  const variables = {
    ...(driver === 'system' ? {} : loaderVariables(driver)),
    ...(layer ? { VK_LAYER_PATH: folder } : {}),
    ...(loader ? { LOCALREAD_LOADER: loader } : {}),
  };
  const settings = Object.entries(variables).map(([name, value]) => `export ${name}=${posixWord(value)}`);
  // As on this machine, an overlay must not come between the suite and the driver unasked.
  settings.push('export VK_LOADER_LAYERS_DISABLE="${VK_LOADER_LAYERS_DISABLE-~implicit~}"');
  return [`cd ${posixWord(folder)}`, ...settings, `exec ./${AGENT}`].join(' && ');
}

/** Copies the agent, and the layer if one is named. They are removed when this process ends. */
export async function installOnTarget(name: string, shell: RemoteShell, choice: StackChoice): Promise<Target> {
  requireUsable(choice);
  const layer = choice.layer ? findLayerFiles(choice.layer) : undefined;
  const survey = await surveyTarget(name, shell);
  const { folder } = survey;
  const leftovers = [folder];
  let files: InstalledFile[];
  try {
    files = [
      { destination: `${folder}/${AGENT}`, source: choice.agent ?? agentFor(name, survey) },
      { destination: `${folder}/vk_layer_settings.txt`, text: LAYER_SETTINGS },
      ...(layer ? layerFiles(layer, survey) : []),
    ];
    leftovers.push(...files.map(({ destination }) => destination).filter((file) => !file.startsWith(`${folder}/`)));
  } finally {
    removeAtExit(shell, leftovers);
  }
  const installation = { shell, folder, files };
  await copyFiles(installation);
  return { name, command: remoteCommand(shell, startScript(choice, survey)), installation };
}
