// `npm run emulate`: scores the cases of tile images and custom resolves against the faults of the emulating layer.
import { Argument, Command } from 'commander';
import { shellWord } from '../../../suite/common/shell';
import { prepareStack } from '../../../suite/stack/stack';
import { statusOfError } from '../../cli/exit-status';
import { catchersOf, emulationEnvironment } from './emulated';
import { EMULATED_FAULTS, SOUND, UNMAPPED } from './modes';

async function printEnvironment(mode: string): Promise<void> {
  const variables = emulationEnvironment(await prepareStack({ driver: 'lavapipe' }), mode);
  for (const [name, value] of Object.entries(variables)) console.log(`export ${name}=${shellWord(value)}`);
}

async function score(): Promise<void> {
  const catchers = await catchersOf(EMULATED_FAULTS);
  EMULATED_FAULTS.forEach(({ name, description }, place) =>
    console.log(`${name}: ${description}\n  ${catchers[place] ?? 'SURVIVED'}`),
  );
  process.exitCode = catchers.includes(undefined) ? 1 : 0;
}

const program = new Command('npm run emulate --')
  .description('Emulates tile images and custom resolves over lavapipe')
  .exitOverride();
program
  .command('faults')
  .description('find a case that catches each fault; exits with 1 if one survives')
  .action(score);
program
  .command('environment')
  .description('print the variables that put any localread command on the emulation')
  .addArgument(
    new Argument('[mode]').choices([SOUND, UNMAPPED, ...EMULATED_FAULTS.map(({ name }) => name)]).default(SOUND),
  )
  .action(printEnvironment);
program.parseAsync().catch((error: unknown) => (process.exitCode = statusOfError('emulate', error)));
