// Not shell-quote, which knows nothing of cmd.exe.

/** In quotes as a Windows program reads them. A quote is doubled, which keeps cmd.exe inside the quotes too. */
function windowsQuoted(text: string): string {
  return `"${text.replace(/(\\+)("|$)|\\+/g, (all, slashes) => (slashes ?? '') + all).replaceAll('"', '""')}"`;
}

/** Quotes a word so that cmd.exe passes it on unchanged. */
export function windowsWord(word: string): string {
  const quoted = windowsQuoted(word);
  // cmd.exe expands variables even in quotes. A caret stops that, but only once the quotes too are escaped.
  return word.includes('%') ? quoted.replace(/["%:^&|<>()]/g, '^$&') : quoted;
}

const PLAIN_WORD = /^[\w./:@+-]+$/;

/** Quotes a word so that a POSIX shell passes it on unchanged. */
export function posixWord(word: string): string {
  return PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** Quotes a word so that this system's shell passes it on unchanged. */
export function shellWord(word: string): string {
  return process.platform === 'win32' && !PLAIN_WORD.test(word) ? windowsWord(word) : posixWord(word);
}

/** The words of a command line, as a Windows program splits its own. */
export function windowsWords(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let isQuoted = false;
  for (let rest = line; rest;) {
    // Backslashes escape only before a quote.
    const pattern: RegExp = isQuoted ? /^(?:\\+(?=")|""|[^])/ : /^(?:\\+(?=")|[^])/;
    const token = pattern.exec(rest)?.[0] ?? rest;
    rest = rest.slice(token.length);
    if (/\s/.test(token) && !isQuoted) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    word ??= '';
    if (token === '"') isQuoted = !isQuoted;
    else if (token === '""') word += '"';
    else if (token.startsWith('\\') && rest.startsWith('"')) {
      const escapesQuote = token.length % 2 === 1;
      word += '\\'.repeat(token.length >> 1) + (escapesQuote ? '"' : '');
      if (escapesQuote) rest = rest.slice(1);
    } else word += token;
  }
  return word === undefined ? words : [...words, word];
}
