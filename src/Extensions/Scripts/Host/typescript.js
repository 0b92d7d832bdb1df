// Takes the types out of TypeScript, with the compiler that is installed beside the host.
const link = require("./link");

/** @param {{source: string, compiler: string}} params @returns {{code: string, mappings: string} | {problem: string, line: number}} */
exports.transpile = ({ source, compiler }) => {
  /** @type {typeof import("typescript")} */
  const ts = link.runtime().requireFor(compiler)(compiler);
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve, sourceMap: true };
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, { compilerOptions, reportDiagnostics: true });
  const [first] = diagnostics ?? [];
  return first
    ? { problem: ts.flattenDiagnosticMessageText(first.messageText, " "), line: (first.file?.getLineAndCharacterOfPosition(first.start ?? 0).line ?? 0) + 1 }
    : { code: outputText, mappings: JSON.parse(sourceMapText ?? "").mappings };
};
