// deqp-runner's skips and flakes files, read by the same regular expression engine as there: Rust's.
import { CannotRun, messageOf } from '../../common/errors';
import { readList } from '../../common/read-text';

export type NameTest = (name: string) => boolean;

/** Rust lacks these two, but JavaScript has them, and the first release took them. */
const ONLY_IN_JAVASCRIPT = /look-around|backreferences/;
/** What JavaScript would read as something else without a word. */
const ONLY_IN_RUST = /\[:\^?\w+:\]|\\[AzpPaU<>]|\\[bxu]\{|\[[^\]]*(&&|--|~~|\[)/;

function compile(expression: string): NameTest {
  const { RRegex } = require('rregex') as typeof import('rregex');
  try {
    const compiled = new RRegex(expression);
    return (name) => compiled.isMatch(name);
  } catch (error) {
    const cause = /^error: (.*)/m.exec(messageOf(error))?.[1] ?? messageOf(error);
    if (!ONLY_IN_JAVASCRIPT.test(cause)) throw new Error(cause, { cause: error });
    const [clash] = ONLY_IN_RUST.exec(expression) ?? [];
    if (clash) throw new Error(`${cause} together with ${clash}`, { cause: error });
    const compiled = new RegExp(expression.replace(/^\(\?i\)/, ''), expression.startsWith('(?i)') ? 'i' : '');
    return (name) => compiled.test(name);
  }
}

/** One unanchored regular expression a line. */
export function readExpressions(file: string): NameTest[] {
  return readList(file)
    .split('\n')
    .flatMap((content, index) => {
      const line = content.trim();
      if (line === '' || line.startsWith('#')) return [];
      const place = `${file}:${index + 1}`;
      if (/,(Pass|Fail|Crash|Timeout|Skip|Warn|Missing|Flake)$/.test(line)) {
        throw new CannotRun(`${place}: this line belongs in a baseline; a regular expression takes no status`);
      }
      try {
        return [compile(line)];
      } catch (error) {
        throw new CannotRun(`${place}: bad regular expression "${line}": ${messageOf(error)}`);
      }
    });
}
