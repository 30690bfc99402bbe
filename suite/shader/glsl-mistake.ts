// The compiler names a line and a token. An author also wants the column and a remedy.
import { suggestion } from '../common/suggest';

const FIRST_ERROR = /^(.+?):(\d+): error: '(.*?)' :\s*(.*?)\s*$/m;

function remedyFor(token: string, cause: string, texts: string[]): string {
  if (token === '#include') return 'Correct the name, or add its folder to `includePaths`, which is -I for `new`.';
  if (cause.startsWith('syntax error')) return 'Look here, and at the end of the line before.';
  const names = texts.flatMap((text) => text.replace(/\/\/.*/g, '').match(/[a-z_]\w*/gi) ?? []);
  const hint =
    cause === 'undeclared identifier'
      ? suggestion(
          token,
          names.filter((name) => name !== token),
        )
      : '';
  return hint.startsWith('Did you mean') ? hint : 'Correct the shader.';
}

/** The first error of a log, since the others mostly follow from it. `sources` holds the text of each file read. */
export function glslMistake(log: string, sources: Map<string, string>): string {
  const [, name, line, token, cause] = FIRST_ERROR.exec(log) ?? [];
  const [file, text] = [name, sources.get(name)];
  const code = text?.split('\n')[Number(line) - 1];
  if (code === undefined) return log;
  const word = /^\w+$/.test(token) ? code.search(new RegExp(`\\b${token}\\b`)) : token ? code.indexOf(token) : -1;
  const column = 1 + (word >= 0 ? word : Math.max(code.search(/\S/), 0));
  const remedy = remedyFor(token, cause, [...sources.values()]);
  return `The shader does not compile.\n${file}:${line}:${column}: ${token && `'${token}': `}${cause}. ${remedy}`;
}
