// Writes the types of suite/index.ts, and of the files that they lead to, into dist/types. `npm pack` runs it.
import { rmSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { writeWhole } from '../../suite/common/files';
import { packageRoot } from '../../suite/common/paths';
import { spellOut } from './spell-out';

const index = path.join(packageRoot, 'suite', 'index.ts');
const outDir = path.join(packageRoot, 'dist', 'types');
const { config } = ts.readConfigFile(path.join(packageRoot, 'tsconfig.json'), ts.sys.readFile);
const options: ts.CompilerOptions = {
  ...ts.convertCompilerOptionsFromJson(config.compilerOptions, packageRoot).options,
  ...{ rootDir: packageRoot, outDir, declaration: true, emitDeclarationOnly: true, noEmit: false, incremental: false },
  // Those who install the package may have none, so nothing here may need them.
  types: [],
  // That is the job of `npm run typecheck`.
  noCheck: true,
};
// The types of other packages take long to read, and only TypeBox has a part in ours.
const host = ts.createCompilerHost(options);
const program = ts.createProgram([index], options, {
  ...host,
  jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  fileExists: (file) => !/^node_modules.(?!@sinclair)/.test(path.relative(packageRoot, file)) && host.fileExists(file),
});

/** `Case` is inferred from the schema. Written out, it needs no TypeBox, and an error in a sweep is easier to read. */
function withPlainCase(file: ts.SourceFile, text: string): string {
  if (path.resolve(file.fileName) !== path.join(packageRoot, 'suite', 'case', 'case.ts')) return text;
  const checker = program.getTypeChecker();
  const [alias] = file.statements.filter(ts.isTypeAliasDeclaration).filter(({ name }) => name.text === 'Case');
  const plain = spellOut(checker.getTypeAtLocation(alias), checker);
  return text.replace(/^import .*\r?\n/gm, '').replace(alias.type.getText(file), () => plain);
}

rmSync(outDir, { recursive: true, force: true });
const sources = new Set([index]);
for (const source of sources) {
  const file = program.getSourceFile(source);
  if (!file) throw new Error(`the package's types lead to ${source}, which is not there`);
  const { diagnostics } = program.emit(file, (name, emitted) => {
    const text = withPlainCase(file, emitted);
    writeWhole(name, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles)
      if (fileName.startsWith('.')) sources.add(path.resolve(source, '..', `${fileName}.ts`));
  });
  for (const { messageText } of diagnostics)
    throw new Error(`${source}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
}
