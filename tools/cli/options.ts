import { Command, InvalidArgumentError, Option } from 'commander';
import { TIERS } from '../../suite/catalogue/tiers';
import type { SelectionOptions } from '../../suite/index';
import type { Shard } from '../../suite/runner/results';

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Give a whole number, 0 or above.');
  return Number(text);
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

export function jobCount(text: string): number {
  const jobs = positiveInteger(text);
  if (jobs > 1024) throw new InvalidArgumentError('Give at most 1024.');
  return jobs;
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function shard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError('Give K/N with K from 1 to N, such as 2/4.');
  return { index, count };
}

export function shardOption(): Option {
  return new Option('--shard <K/N>', 'only the Kth of N equal parts').argParser(shard);
}

export function tierOption(description = 'the tier to choose from'): Option {
  return new Option('--tier <tier>', description).choices(TIERS);
}

export function timeoutOption(): Option {
  return new Option('--timeout <seconds>', 'the time limit of a case (default: 30)').argParser(positiveNumber);
}

export function withStackOptions(command: Command): Command {
  return command
    .option(
      '--driver <driver>',
      'lavapipe, swiftshader, lavapipe-next, system, the path of an ICD manifest, or one that draws nothing: ' +
        'radv-dry, radv-stable-dry, turnip-dry, nvk-dry, honeykrisp-dry or panvk-dry, with :CHIP to choose its chip',
    )
    .option('--device <name-or-index>', 'the device, when the driver has several')
    .option('--layer <dir>', 'a folder with another build of the validation layer')
    .option('--no-layer', 'judge crashes, failed calls and pixels alone, and skip the invalid cases')
    .option('--no-pixels', 'judge crashes, failed calls and layer messages alone. A dry driver implies it')
    .option('--trust-properties', "skip what the device's 1.4 local read properties disclaim, as the Khronos CTS does")
    .option('--loader <file>', 'another Vulkan loader')
    .option('--wrapper <command>', 'load the driver under a command such as "gdb --args" or "valgrind"')
    .option('--target <target>', 'reach the driver through an agent: adb[:SERIAL], ssh:DESTINATION or exec:COMMAND')
    .option('--agent <file>', 'the agent to copy to an adb or ssh target')
    .option('--reconnect <seconds>', 'how long to wait for a target whose link is lost (default: 60)', wholeNumber);
}

/** No pattern means the whole tier, which an empty list does not. */
export function casesNamed(selectors: string[]): Pick<SelectionOptions, 'cases'> {
  return selectors.length > 0 ? { cases: selectors } : {};
}

export function withSelectionOptions(command: Command): Command {
  return command
    .argument(
      '[patterns...]',
      'case names, in which * matches anything, or case files and folders (default: the quick tier)',
    )
    .option('--caselist <file>', 'more names or patterns, one on each line; may be repeated', repeated)
    .addOption(tierOption())
    .addOption(shardOption());
}
