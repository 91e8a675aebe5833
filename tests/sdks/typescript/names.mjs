// Prints the public names of each package folder given, as lines of FOLDER, OWNER and FACT with tabs between.
// They come from the compiler, so comments, layout and private code make no difference.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const ts = createRequire(new URL("../../../target/tools/", import.meta.url))("typescript5");
const printer = ts.createPrinter({ removeComments: true });

function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Each path that can be imported, with its source file. */
function entriesOf(folder) {
  const entries = Object.entries(manifestOf(folder).exports).filter(([, files]) => files.source);
  return entries.map(([entry, files]) => [entry, files.source]);
}

const folders = process.argv.slice(2);
const roots = folders.flatMap((folder) => entriesOf(folder).map(([, file]) => join(folder, file)));
const program = ts.createProgram(roots, {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  strict: true,
  types: [],
});
const checker = program.getTypeChecker();

/** On one line, and without the aliases under which modules import each other. */
function textOf(node) {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return text.replace(/\b(models|rt)\./g, "").replace(/\s+/g, " ");
}

/** A union gives a fact for each member and an object one for each property, so both may grow. */
function* typeFacts(label, node) {
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    for (const member of node.types) yield* typeFacts(label, member);
  } else if (ts.isParenthesizedTypeNode(node)) {
    yield* typeFacts(label, node.type);
  } else if (ts.isTypeLiteralNode(node)) {
    for (const member of node.members) yield* memberFacts(`${label}.`, member);
  } else if (ts.isTypeReferenceNode(node) && isPrivateInterface(node.typeName)) {
    yield* factsOf(checker.getSymbolAtLocation(node.typeName));
  } else {
    yield `${label}: ${textOf(node)}`;
  }
}

/** A parameter is known by its position, since callers never write its name. */
function* signatureFacts(label, node) {
  for (const [index, parameter] of node.parameters.entries()) {
    const mark = parameter.questionToken || parameter.initializer ? "?" : "";
    if (parameter.type) yield* typeFacts(`${label}(${index}${mark})`, parameter.type);
  }
  if (node.type) yield* typeFacts(`${label}()`, node.type);
}

function* memberFacts(prefix, node) {
  const isHidden =
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  if (isHidden || (node.name && ts.isPrivateIdentifier(node.name))) return;
  const label = prefix + (node.name ? textOf(node.name) : "[]") + (node.questionToken ? "?" : "");
  if (ts.isFunctionLike(node)) yield* signatureFacts(label, node);
  else if (node.type) yield* typeFacts(label, node.type);
  else yield label;
}

/** The members of an enum's object, or of the table of endpoints. */
function* constantFacts(node) {
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) {
    yield* constantFacts(node.expression);
  } else if (ts.isObjectLiteralExpression(node)) {
    for (const { name, initializer } of node.properties) {
      const isTable = ts.isObjectLiteralExpression(initializer);
      yield isTable ? textOf(name) : `${textOf(name)} = ${textOf(initializer)}`;
    }
  }
}

/** Users see its members through an alias, as with a client's options, but never its name. */
function isPrivateInterface(name) {
  const node = checker.getSymbolAtLocation(name)?.declarations?.[0];
  if (!node || !ts.isInterfaceDeclaration(node)) return false;
  const isExported = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
  return !isExported && !program.isSourceFileDefaultLibrary(node.getSourceFile());
}

/** These make a call something to await or iterate, and an error an `Error`. */
function* baseFacts(type) {
  for (const base of type.getBaseTypes() ?? []) {
    yield `extends ${base.getSymbol()?.name}`;
    yield* baseFacts(base.target ?? base);
  }
}

function* factsOf(symbol) {
  if (symbol.flags & ts.SymbolFlags.Value) yield "value";
  if (symbol.flags & ts.SymbolFlags.Type) yield "type";
  for (const node of symbol.declarations) {
    if (ts.isFunctionDeclaration(node)) {
      yield* signatureFacts("", node);
    } else if (ts.isTypeAliasDeclaration(node)) {
      yield* typeFacts("", node.type);
    } else if (ts.isVariableDeclaration(node)) {
      yield* node.type ? typeFacts("value", node.type) : constantFacts(node.initializer);
    } else if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) {
      for (const member of node.members) {
        if (ts.isConstructorDeclaration(member)) yield* signatureFacts("new", member);
      }
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      yield* baseFacts(type);
      // Inherited members count, unless they are the language's own.
      for (const property of type.getProperties()) {
        for (const member of property.declarations ?? []) {
          if (!program.isSourceFileDefaultLibrary(member.getSourceFile())) {
            yield* memberFacts(".", member);
          }
        }
      }
    }
  }
}

const lines = [];
for (const folder of folders) {
  lines.push(`${folder}\tpackage\t${manifestOf(folder).name}`);
  for (const [entry, file] of entriesOf(folder)) {
    lines.push(`${folder}\tpackage\t${entry} is ${file}`);
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(folder, file)));
    for (const exported of checker.getExportsOfModule(module)) {
      lines.push(`${folder}\timport ${entry}\t${exported.name}`);
      const isReexport = exported.flags & ts.SymbolFlags.Alias;
      const symbol = isReexport ? checker.getAliasedSymbol(exported) : exported;
      for (const fact of factsOf(symbol)) {
        lines.push(`${folder}\t${entry} ${exported.name}\t${fact}`);
      }
    }
  }
}
console.log(lines.join("\n"));
