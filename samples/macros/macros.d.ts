// What a macro has besides the language. The types of VS Code's API come from the npm package @types/vscode.
import type * as api from "vscode";

declare global {
  const vscode: typeof api;

  /** Is cancelled when the macro is asked to stop. */
  const __cancellationToken: api.CancellationToken;

  /** What is pushed here is disposed when the run ends. */
  const __disposables: { dispose(): unknown }[];

  const __runId: string;

  /** Whether `macros.startupMacros` started it. */
  const __startup: true | undefined;

  const macros: {
    readonly log: api.LogOutputChannel;

    /** The URI is undefined for code that is in no file. */
    readonly macro: { readonly uri: api.Uri | undefined };

    /** Its state is shared by all macros. */
    readonly extensionContext: api.ExtensionContext;

    readonly commands: {
      /** Runs commands one after another, and gives their results. */
      executeCommands(...commands: (string | [id: string, ...args: unknown[]])[]): Promise<unknown[]>;
    };
  };
}
