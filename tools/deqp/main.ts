#!/usr/bin/env node
// Lets Mesa's deqp-runner drive the suite as if it were a dEQP binary.
import { Command } from 'commander';
import { readText } from '../../suite/common/read-text';
import { CannotRun, messageOf } from '../../suite/common/errors';
import { writeWhole } from '../../suite/common/files';
import type { Tier } from '../../suite/index';
import { stackArguments } from '../../suite/stack/arguments';
import { prepareStack, type StackChoice } from '../../suite/stack/stack';
import { AppendFile } from '../../suite/runner/stored/append-file';
import { Pool } from '../../suite/runner/pool/pool';
import { positiveNumber, tierOption, withStackOptions } from '../cli/options';
import { runBatch } from './batch';
import { isUnacceptable, LOG_CLOSING, LOG_OPENING, logSection, startLine, statusLine } from './log';

interface Options extends StackChoice {
  deqpCase?: string;
  deqpCaselistFile?: string;
  deqpLogFilename?: string;
  tier?: Tier;
  out?: string;
  timeout?: number;
}

function selectorsOf({ deqpCase, deqpCaselistFile }: Options): string[] {
  const names = deqpCaselistFile === undefined ? deqpCase?.split(',') : readText(deqpCaselistFile).split('\n');
  if (!names) throw new CannotRun('give --deqp-case or --deqp-caselist-file');
  return names.map((name) => name.trim()).filter((name) => name !== '');
}

async function main(options: Options): Promise<void> {
  const { out: outFolder, timeout: timeoutSeconds, deqpLogFilename: logFile } = options;
  // deqp-runner expects the log to exist, whatever happens next.
  if (logFile) writeWhole(logFile, LOG_OPENING);
  const log = logFile ? new AppendFile(logFile) : undefined;
  const selectors = selectorsOf(options);
  const stack = await prepareStack(options);
  const pool = await Pool.start({ stack, outFolder, timeoutSeconds });
  try {
    await runBatch(selectors, pool, {
      lookAhead: stack.target ? pool.capacity : 0,
      tier: options.tier,
      checks: stack.checks,
      outFolder,
      stackArguments: stackArguments(options),
      onStart: (name) => process.stdout.write(startLine(name)),
      onResult(name, result) {
        log?.write(logSection(name, result));
        process.stdout.write(statusLine(result));
        if (isUnacceptable(result)) process.exitCode = 1;
      },
    });
    log?.write(LOG_CLOSING);
  } finally {
    await pool.abort();
  }
}

withStackOptions(new Command('localread-deqp'))
  .description("Runs cases for Mesa's deqp-runner. Other --deqp-* options are ignored.")
  .option('--deqp-case <names>', 'names or patterns, separated by commas')
  .option('--deqp-caselist-file <file>', 'one name a line')
  .option('--deqp-log-filename <file>', 'the .qpa log')
  .addOption(tierOption('the tier in which names and patterns are looked up'))
  .option('--out <dir>', 'where the pictures of failures go (default: nowhere)')
  .option('--timeout <seconds>', 'the time limit of each case (default: 30)', positiveNumber)
  .allowUnknownOption()
  .allowExcessArguments()
  .action((options: Options, { args }: Command) => {
    const unknown = args.find((argument) => argument.startsWith('--') && !argument.startsWith('--deqp-'));
    if (unknown) throw new CannotRun(`unknown option ${unknown}`);
    return main(options);
  })
  .parseAsync()
  .catch((error: unknown) => {
    console.error(`localread-deqp: ${messageOf(error)}`);
    // deqp-runner would blame the last case for any other status.
    process.exitCode = 1;
  });
