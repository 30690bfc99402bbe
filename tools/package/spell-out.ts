import ts from 'typescript';

/** A type as text that names no other type. Where it contains itself, as a Vulkan structure does, that part is `unknown`. */
export function spellOut(type: ts.Type, checker: ts.TypeChecker, outer: ts.Type[] = []): string {
  if (outer.includes(type)) return 'unknown';
  const spell = (inner: ts.Type): string => spellOut(inner, checker, [...outer, type]);
  const items = (): string[] => checker.getTypeArguments(type as ts.TypeReference).map(spell);
  if (type.isUnion()) return type.types.map(spell).join(' | ');
  if (checker.isTupleType(type)) return `[${items().join(', ')}]`;
  if (checker.isArrayType(type)) return `Array<${items()[0]}>`;
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return checker.typeToString(type);
  const fields = type.getProperties().map((field) => {
    const mark = field.flags & ts.SymbolFlags.Optional ? '?' : '';
    return `${JSON.stringify(field.name)}${mark}: ${spell(checker.getTypeOfSymbol(field))};`;
  });
  const others = checker.getIndexInfosOfType(type).map((index) => `[name: string]: ${spell(index.type)};`);
  return `{\n${[...fields, ...others].join('\n').replace(/^/gm, '    ')}\n}`;
}
