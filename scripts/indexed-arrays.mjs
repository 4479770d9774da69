// An esbuild plugin that reads arrays by index where the source iterates or destructures them. Most of the analyses
// never run long enough to be optimised, and until then V8 goes through the whole iterator protocol.
import path from 'node:path';
import ts from 'typescript';

const { factory } = ts;

/** It rewrites the files of this TypeScript project, whose types tell what is an array. */
export function indexedArrays(project) {
  const { config } = ts.readConfigFile(project, ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, path.dirname(project));
  const program = ts.createProgram(fileNames, options);
  return {
    name: 'indexed-arrays',
    setup: (build) =>
      build.onLoad({ filter: /\.ts$/ }, ({ path: name }) => {
        const file = program.getSourceFile(name);
        return file && { contents: rewritten(file, program.getTypeChecker()), loader: 'ts' };
      }),
  };
}

function rewritten(file, checker) {
  const isArrayType = (type) =>
    type.isUnion() ? type.types.every(isArrayType) : checker.isArrayType(type) || checker.isTupleType(type);
  const isArray = (node) => isArrayType(checker.getTypeAtLocation(node));
  const transformer = (context) => {
    const visit = (node) => {
      const inner = ts.visitEachChild(node, visit, context);
      if (ts.isForOfStatement(node) && !node.awaitModifier && isArray(node.expression))
        return ts.isVariableDeclarationList(node.initializer) ? countingLoop(inner) : inner;
      if (!ts.isArrayBindingPattern(node) || !hasFixedLength(node)) return inner;
      const source = (ts.isVariableDeclaration(node.parent) && node.parent.initializer) || node;
      return isArray(source) ? objectPattern(inner) : inner;
    };
    return visit;
  };
  return ts.createPrinter().printFile(ts.transform(file, [transformer]).transformed[0]);
}

/** It reads the length in each round, as an iterator does, since a loop may add to its own array. */
function countingLoop({ initializer, expression, statement }) {
  const [index, array] = [factory.createUniqueName('index'), factory.createUniqueName('array')];
  const declared = (name, value) => factory.createVariableDeclaration(name, undefined, undefined, value);
  const element = declared(
    initializer.declarations[0].name,
    factory.createElementAccessExpression(array, index),
  );
  return factory.createForStatement(
    factory.createVariableDeclarationList(
      [declared(array, expression), declared(index, factory.createNumericLiteral(0))],
      ts.NodeFlags.Let,
    ),
    factory.createLessThan(index, factory.createPropertyAccessExpression(array, 'length')),
    factory.createPostfixIncrement(index),
    factory.createBlock([
      factory.createVariableStatement(
        undefined,
        factory.updateVariableDeclarationList(initializer, [element]),
      ),
      statement,
    ]),
  );
}

function hasFixedLength({ elements }) {
  return elements.every(({ dotDotDotToken }) => !dotDotDotToken);
}

/** `[a, , b = 1]` becomes `{ 0: a, 2: b = 1 }`. */
function objectPattern({ elements }) {
  return factory.createObjectBindingPattern(
    elements.flatMap((element, index) =>
      ts.isOmittedExpression(element)
        ? []
        : factory.createBindingElement(
            undefined,
            factory.createNumericLiteral(index),
            element.name,
            element.initializer,
          ),
    ),
  );
}
