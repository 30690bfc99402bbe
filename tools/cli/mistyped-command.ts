import type { Command } from 'commander';
import { CannotRun } from '../../suite/common/errors';
import { nearest } from '../../suite/common/suggest';

/**
 * `run` is the default command, so it would take a mistyped one for a case. No case is named by a plain word, but one
 * that is like no command is left to `run`, which looks for it among the cases.
 */
export function refuseMistypedCommand(program: Command, [first = '', second = '']: string[]): void {
  const commands = [...program.commands.map((command) => command.name()), 'help'];
  const word = first === 'help' ? second : first;
  if (commands.includes(word) || !/^[a-z]+$/i.test(word)) return;
  const typed = word.toLowerCase();
  const sortedLetters = (text: string): string => [...text].sort().join('');
  const meant =
    commands.find((command) => sortedLetters(command) === sortedLetters(typed)) ??
    commands.find((command) => typed.startsWith(command) || (typed.length > 2 && command.startsWith(typed))) ??
    nearest(typed, [...commands, '--version']);
  if (meant) throw new CannotRun(`unknown command "${word}". Did you mean "${meant}"?`);
}
