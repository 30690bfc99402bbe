import { availableParallelism } from 'node:os';
import path from 'node:path';
import { TestEnvironment } from 'jest-environment-node';
import { packageRoot } from '../common/paths';
import type { Part, runPart } from './run-part';

function requireBuilt(id: string): unknown {
  const { startProgram } = require(
    path.join(packageRoot, 'dist/suite/common/precompiled.js'),
  ) as typeof import('../common/precompiled');
  return startProgram(path.join(packageRoot, 'dist/jest.js'))(id);
}

type Arguments = ConstructorParameters<typeof TestEnvironment>;

/**
 * Runs the cases of a `part-K-of-N.spec.ts` before Jest loads that file. Out here the runner is as fast as on the
 * command line, and the file can declare a case that the device skipped as a skipped test.
 */
export default class CaseEnvironment extends TestEnvironment {
  private readonly part: Part;

  constructor(config: Arguments[0], context: Arguments[1]) {
    super(config, context);
    const [index, count] = path.basename(context.testPath).match(/\d+/g)?.map(Number) ?? [];
    const { testNamePattern, maxWorkers } = config.globalConfig;
    const jobs = Number(process.env.LOCALREAD_JOBS) || availableParallelism();
    this.part = {
      driver: String(config.projectConfig.testEnvironmentOptions.driver),
      shard: { index, count },
      testNamePattern,
      workers: Math.max(1, Math.floor(jobs / maxWorkers)),
    };
  }

  override async setup(): Promise<void> {
    await super.setup();
    const built = requireBuilt('./suite/specs/run-part') as { runPart: typeof runPart };
    // As text, so that the objects are made in the test's own realm.
    this.global.localreadCases = JSON.stringify(await built.runPart(this.part));
  }
}
