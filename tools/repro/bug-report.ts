// The README.md of a bundle. Whatever a case or a driver wrote goes in an indented block, where it stays text.
import { vuidsOf } from '../../suite/catalogue/job';
import { findRule, ruleText } from '../../suite/case/rules';
import { describeChecks } from '../../suite/plan/checks';
import type { Stack } from '../../suite/stack/stack';
import { describeResult } from '../../suite/report/failure';
import { oneLine, printable } from '../../suite/report/text';
import { caseResult } from '../../suite/runner/case-result';
import type { Observation } from './observe';
import { BUILD, CONFIGURE, localCommands, PROGRAM, settingOf, targetCommands } from './replay-commands';

export const OBSERVED_FOLDER = 'observed';

function block(...lines: string[]): string {
  return printable(lines.join('\n')).replace(/^/gm, '    ');
}

function describeRule(id: string): string {
  const rule = findRule(id);
  return `${id}: ${ruleText(id)}${rule ? `\n  Grade ${rule.grade}. Specification: ${rule.spec.join(', ')}` : ''}`;
}

function describeStack({ device, stack }: Observation): string {
  const lines = [
    `Device: ${device.name}, Vulkan ${device.apiVersion}`,
    `Driver: ${device.driverName} ${device.driverInfo} (driverVersion 0x${device.driverVersion.toString(16)})`,
    `Layer:  ${stack.layer.version}`,
    ...(stack.target ? [`Target: ${stack.target.name}`] : []),
    ...(describeChecks(stack.checks) ? [`Checks: ${describeChecks(stack.checks)}`] : []),
  ];
  return block(...lines.map(oneLine));
}

/** The result as `localread run` prints it, less what the report says elsewhere. */
export function describeOutcome(observation: Observation, picturesFolder: string): string {
  const {
    description: _description,
    command: _command,
    ...result
  } = caseResult(observation, { device: observation.device });
  return describeResult(result, picturesFolder);
}

function exactCommands(stack: Stack): string {
  return stack.target && !stack.emulation
    ? `This bundle was made on a target. For that one, with the toolchain of its agent:\n\n${block(...targetCommands(stack))}`
    : `On the machine that made this bundle, these commands use the same driver, loader and layer:\n\n${block(...localCommands(stack))}`;
}

export function bugReport(observation: Observation): string {
  const { job, stack } = observation;
  const errors = vuidsOf(job);
  const ending = stack.checks.pixels ? 'leave the images in `expected/`' : 'succeed. This bundle checks no pixels';
  const expectation =
    errors.length > 0
      ? `The usage is invalid on purpose. The validation layer must raise these errors and no others, so the replay needs it.\n\n${block(...errors)}`
      : `The usage is valid. The calls in \`calls.txt\` must raise no validation error, and ${ending}.`;
  return `# \`${job.name}\`

${describeStack(observation)}

## The case

${block(oneLine(job.case.description), '', ...job.case.rules.map(describeRule))}

Grade A rules are stated by the specification, grade B rules follow from it, and it leaves grade C rules open.

## Expected

${expectation}

## What happened

${block(describeOutcome(observation, OBSERVED_FOLDER))}

## Replay it

You need CMake 3.20, a C++20 compiler, Vulkan headers of version 1.4 and nlohmann JSON. Debian 13 has them as
\`cmake g++ libvulkan-dev nlohmann-json3-dev\`. Elsewhere, install the Vulkan SDK or unpack KhronosGroup/Vulkan-Headers
and nlohmann/json, and give CMake their \`include\` folders as \`-DVULKAN_INCLUDE=DIR -DJSON_INCLUDE=DIR\`. In this folder:

${block(CONFIGURE, BUILD, `VK_DRIVER_FILES=/path/to/your_icd.json ${PROGRAM} .`)}

On Windows the last line is two: \`${settingOf('VK_DRIVER_FILES', 'YOUR_ICD.json', 'win32')}\`, then \`build\\localread-replay .\`

The exit status is 0 if the bug is gone, 1 if it is there, and 2 if the replay cannot run. The validation layer is used
if the loader finds one. \`--device\` picks a device, and \`--help\` lists the other options. Put \`gdb --args\` before
the program to stop at a crash, or pass CMake a toolchain file to cross-compile.

${exactCommands(stack)}

The replayer reads \`plan.json\`, the SPIR-V in \`blobs/\` and \`expected.json\`. Pass \`--edited\` once you have changed
them. \`glsl/\` has the sources of the shaders, and \`case.json\` is the case that the plan was made from.
`;
}
