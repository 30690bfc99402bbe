#!/usr/bin/env node
import { Command, Option } from 'commander';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import { version } from '../../suite/common/version';
import { statusOfError } from './exit-status';
import { refuseMistypedCommand } from './mistyped-command';
import {
  jobCount,
  positiveInteger,
  repeated,
  tierOption,
  timeoutOption,
  wholeNumber,
  withSelectionOptions,
  withStackOptions,
} from './options';

/** Loads a command only when it is chosen. It is given its arguments, then its options, and returns the exit status. */
function lazily<Arguments extends unknown[]>(
  load: () => Promise<(...args: Arguments) => number | Promise<number>>,
): (...args: Arguments) => Promise<void> {
  return async (...args) => {
    const command = await load();
    process.exitCode = await command(...args);
  };
}

const program = new Command('localread')
  .description('A conformance and validation suite for Vulkan local read')
  .version(version)
  .addHelpText(
    'after',
    '\nExit status: 0 if every result is as expected, 1 if any is not, 2 if the suite could not run.',
  )
  .exitOverride();

withStackOptions(withSelectionOptions(program.command('run', { isDefault: true })))
  .description('run cases on a driver (the default command)')
  .option('--out <dir>', 'where results, reports and pictures go', 'results')
  .option('--jobs <n>', 'worker processes (default: one for each core, but at most 4 for adb or ssh)', jobCount)
  .addOption(timeoutOption())
  .option('--baseline <file>', 'known failures, as name,Status lines (default: the one shipped for a bundled driver)')
  .option('--no-baseline', 'expect no failure')
  .option('--skips <file>', 'regular expressions for cases not to run; may be repeated', repeated)
  .option('--flakes <file>', 'regular expressions for cases whose result may vary; may be repeated', repeated)
  .option('--max-fails <n>', 'stop after this many unexpected results', positiveInteger)
  .option('--resume', 'keep the results in the output folder, and run the other cases')
  .option('--compare <dir>', 'compare with an earlier run')
  .option('--verbose', 'print every result, every cause in full, the counts by family, and what the driver prints')
  .action(lazily(async () => (await import('./commands/run.js')).run));

withSelectionOptions(program.command('list'))
  .description('print the names of cases')
  .action(lazily(async () => (await import('./commands/list.js')).list));

withStackOptions(program.command('doctor'))
  .description('show the loader, layer and devices, and how to get what is missing')
  .action(lazily(async () => (await import('./commands/doctor.js')).doctor));

program
  .command('setup [drivers...]')
  .description('fetch and build the stack, with any other bundled drivers, or move it between machines')
  .addOption(new Option('--export <file>', 'write it as one archive, for any Linux with glibc').conflicts('import'))
  .option('--import <file>', 'use such an archive from now on')
  .action(lazily(async () => (await import('./commands/setup.js')).setup));

program
  .command('agent')
  .description('build the program through which --target reaches a driver')
  .requiredOption('--out <dir>', 'where localread-agent goes')
  .option('--toolchain <file>', "a CMake toolchain file for another machine, such as the NDK's")
  .option('-D, --define <name=value>', 'a CMake variable, such as ANDROID_ABI=x86_64; may be repeated', repeated)
  .action(lazily(async () => (await import('./commands/agent.js')).agent));

program
  .command('check <files...>')
  .description('validate case files, with no driver')
  .action(lazily(async () => (await import('./commands/check.js')).check));

program
  .command('new <name>')
  .description('write a working case to start from')
  .option('--glsl', 'give it a shader of its own')
  .addOption(new Option('--from <shaders...>', 'make it around these: GLSL, HLSL or SPIR-V').conflicts('glsl'))
  .option('-I, --include <dir>', 'with --from: where included files are; may be repeated', repeated)
  .option('-D, --define <name[=value]>', 'with --from: a macro; may be repeated', repeated)
  .option('--entry <name>', "with --from: the fragment shader's entry point")
  .option('--vertex-entry <name>', "with --from: the vertex shader's entry point")
  .option('--out <dir>', 'where it goes (default: cases/FAMILY in a checkout, else the current folder)')
  .action(lazily(async () => (await import('./commands/new.js')).newCase));

withStackOptions(program.command('show <name-or-case-file>'))
  .description('write a page with what a case draws at each step, and its verdict')
  .option('--watch', 'keep the page up to date as the case and its shaders are saved')
  .option('--out <dir>', 'where show.html goes', 'results')
  .option('--route <route>', 'the route of a case file that has several (default: dynamic)')
  .addOption(timeoutOption())
  .action(lazily(async () => (await import('./commands/show.js')).show));

program
  .command('golden [patterns...]')
  .description('verify that the goldens equal the reference model')
  .option('--update', 'rewrite them')
  .action(lazily(async () => (await import('./commands/golden.js')).golden));

withStackOptions(program.command('fuzz'))
  .description('run random cases against the reference model, and shrink those that fail')
  .requiredOption('--seed <n>', 'the same seed gives the same cases on a device', wholeNumber)
  .requiredOption('--count <n>', 'how many cases to run', positiveInteger)
  .option('--out <dir>', 'where results, reports and the files of failing cases go', 'results')
  .option('--jobs <n>', 'worker processes (default: one for each core, up to 4)', jobCount)
  .addOption(timeoutOption())
  .option('--max-shrinks <n>', 'the most failures to shrink', wholeNumber, 20)
  .option('--no-steer', "also make cases that set off a bundled driver's known bugs")
  .option('--verbose', 'print every cause and every group in full, and the counts by family')
  .action(lazily(async () => (await import('./commands/fuzz.js')).fuzz));

withStackOptions(program.command('shrink <name-or-case-file>'))
  .description('find the smallest case that fails the same way')
  .option('--out <dir>', 'where its file goes', 'results')
  .option('--route <route>', 'the route of a case file that has several (default: dynamic)')
  .addOption(timeoutOption())
  .action(lazily(async () => (await import('./commands/shrink.js')).shrink));

withStackOptions(program.command('repro <name-or-case-file>'))
  .description('write a bug report for one case, with a program that replays it without Node')
  .requiredOption('--out <dir>', 'where the bundle goes')
  .option('--route <route>', 'the route of a case file that has several (default: dynamic)')
  .addOption(timeoutOption())
  .action(lazily(async () => (await import('./commands/repro.js')).repro));

program
  .command('coverage [patterns...]')
  .description('list the rules and VUIDs against the cases of a tier')
  .addOption(tierOption('the tier to count (default: quick)'))
  .option(
    '--api',
    'list instead the parts of the API that can meet a local read or a remap; with patterns, those that they use',
  )
  .action(lazily(async () => (await import('./commands/coverage.js')).coverage));

program
  .command('merge <dirs...>')
  .description('join the shards of a run into one result and report')
  .requiredOption('--out <dir>', 'where the joined results go')
  .option('--verbose', 'print every cause in full, and the counts by family')
  .action(lazily(async () => (await import('./commands/merge.js')).merge));

program
  .command('report <dir>')
  .description('write the reports of a run again, even of one that was killed')
  .option('--compare <dir>', 'compare with an earlier run')
  .option('--verbose', 'print every cause in full, and the counts by family')
  .action(lazily(async () => (await import('./commands/report.js')).report));

program
  .command('baseline <dir> <file>')
  .description('update or create a baseline file, so that it expects the results in a folder')
  .option('--finding <id>', 'the "# finding:" comment under which new entries go', 'untriaged')
  .action(lazily(async () => (await import('./commands/baseline.js')).baseline));

// `npm start` moves to the package's root, but the paths in its arguments mean the folder where it was typed.
const { npm_lifecycle_event: npmScript, INIT_CWD: typedIn } = process.env;
if (npmScript === 'start' && typedIn && process.cwd() === packageRoot) process.chdir(typedIn);

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early.
  if (error.code !== 'EPIPE') process.exit(statusOfError('localread', new CannotRun(`cannot print: ${error.message}`)));
});

async function main(): Promise<void> {
  refuseMistypedCommand(program, process.argv.slice(2));
  await program.parseAsync();
}

main().catch((error: unknown) => (process.exitCode = statusOfError('localread', error)));
