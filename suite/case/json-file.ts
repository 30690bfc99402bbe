// JSON with comments and trailing commas, which remembers where each value stands.
import { createScanner, findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import type { Node, ParseErrorCode } from 'jsonc-parser';
import { CannotRun } from '../common/errors';
import type { CasePath } from './case-error';
import { LIMITS } from './limits';
import { C_COMMENTS, positionAt, readText } from '../common/read-text';

const SYNTAX_MISTAKES: Record<string, string> = {
  PropertyNameExpected: 'A field is missing here. Add one, or remove the comma.',
  ValueExpected: 'A value is missing here. Add one, or remove the comma.',
  ColonExpected: 'A colon is missing before this. Write "field": value.',
  CommaExpected: 'A comma is missing before this. Add one, or close the list or object that comes before.',
  CloseBraceExpected: 'An object is still open here. Close it with }.',
  CloseBracketExpected: 'A list is still open here. Close it with ].',
  EndOfFileExpected: 'The case has ended before this. Remove it, or look above for a } too many.',
  UnexpectedEndOfComment: 'This comment never ends. Close it with */.',
  UnexpectedEndOfString: 'This text does not end on its line. Close it with ".',
  UnexpectedEndOfNumber: 'This number is incomplete. Write it like 1 or 0.5.',
  InvalidUnicode: 'This text has a broken \\u escape. Write paths with /.',
  InvalidEscapeCharacter: 'This text has a backslash that escapes nothing. Write paths with /.',
  InvalidCharacter: 'This text holds a tab or another control character. Use a space.',
};

/** What people write in place of JSON, by how it starts. */
const STRAY_SYMBOLS: [RegExp, string][] = [
  [/^['‘’“”„]/, 'JSON does not know these quotes. Use straight double quotes: ".'],
  [/^#/, 'A comment cannot start with #. Use //.'],
  [/^(True|False|None|NULL|TRUE|FALSE|nullptr)\b/, 'JSON spells this differently. Use true, false or null.'],
  [/^[a-z_$]/i, 'This word has no quotes. Put it in double quotes.'],
  [/^[-+.\d]/, 'This is not a JSON number. Write it like 1 or 0.5.'],
  [/^[\s\p{Cf}]/u, 'This is an invisible character that JSON does not allow. Delete it, or use a plain space.'],
];

function describeSyntax(error: ParseErrorCode, symbol: string): string {
  const kind = printParseErrorCode(error);
  const stray = kind === 'InvalidSymbol' ? STRAY_SYMBOLS.find(([start]) => start.test(symbol))?.[1] : undefined;
  return stray ?? SYNTAX_MISTAKES[kind] ?? 'This is not JSON. Remove it.';
}

export class JsonFile {
  private readonly text: string;
  private readonly root: Node;

  /** Throws CannotRun, with the place, if the file is past a limit, is not JSON or repeats a key. */
  constructor(private readonly file: string) {
    this.text = readText(file, LIMITS.fileBytes, C_COMMENTS);
    this.checkNesting();
    const root = this.parse();
    this.root = root ?? this.refuse(0, 'The file is empty. `localread new NAME` writes a case to start from.');
    this.checkKeys(this.root);
  }

  /** Its objects have no prototype, so `__proto__` is a key like any other. */
  get data(): unknown {
    return getNodeValue(this.root);
  }

  /** The place of a field's value or key, or of the nearest enclosing value that the file has. */
  positionOf(path: CasePath, part: 'key' | 'value' = 'value'): string {
    const node = findNodeAtLocation(this.root, path);
    if (!node) return this.positionOf(path.slice(0, -1));
    const { offset } = part === 'key' && node.parent?.type === 'property' ? node.parent : node;
    return positionAt(this.file, this.text, offset);
  }

  private refuse(offset: number, message: string): never {
    throw new CannotRun(`${positionAt(this.file, this.text, offset)}: ${message}`);
  }

  /** Stops at the first mistake, because the parser's recovery may nest deeper than the brackets do. */
  private parse(): Node | undefined {
    const options = { allowTrailingComma: true, allowEmptyContent: true };
    const onError = (error: ParseErrorCode, offset: number, length: number): never =>
      this.refuse(offset, describeSyntax(error, this.text.slice(offset, offset + length)));
    visit(this.text, { onError }, options);
    return parseTree(this.text, [], options);
  }

  /** The parser recurses, and the scanner does not. */
  private checkNesting(): void {
    const scanner = createScanner(this.text, true);
    for (let depth = 0; scanner.getPosition() < this.text.length;) {
      scanner.scan();
      const offset = scanner.getTokenOffset();
      if ('{['.includes(this.text[offset])) depth++;
      if ('}]'.includes(this.text[offset])) depth--;
      if (depth > LIMITS.nesting) {
        this.refuse(offset, `This nests deeper than the limit of ${LIMITS.nesting}. Look above for an open bracket.`);
      }
    }
  }

  private checkKeys({ type, children = [] }: Node): void {
    const offsets = new Map<string, number>();
    for (const child of children) {
      this.checkKeys(child);
      if (type !== 'object') continue;
      const key: string = child.children?.[0].value;
      const earlier = offsets.get(key);
      if (earlier !== undefined) {
        const line = this.text.slice(0, earlier).split('\n').length;
        this.refuse(child.offset, `Duplicate name "${key}", first used on line ${line}. Rename or remove one of them.`);
      }
      offsets.set(key, child.offset);
    }
  }
}
