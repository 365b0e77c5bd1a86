import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { type ExtensionContext, window, workspace } from "vscode";
import { type Executable, LanguageClient } from "vscode-languageclient/node";

const files = ["**/*.{json,jsonc,json5,jsonl,ndjson,yaml,yml,toml,mon,env}", "**/.env.*", "**/.env", "**/{Dockerfile*,*.Dockerfile}"];

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  if (workspace.isTrusted) {
    await start();
  } else {
    context.subscriptions.push(workspace.onDidGrantWorkspaceTrust(start));
  }
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

async function start(): Promise<void> {
  const server = await findServer();
  if (server !== undefined) {
    const documentSelector = files.map((pattern) => ({ scheme: "file", pattern }));
    client = new LanguageClient("schemabuildtasks", "SchemaBuildTasks", server, { documentSelector });
    await client.start();
  } else if ((await workspace.findFiles("**/*.{csproj,fsproj,vbproj,mon}", undefined, 1)).length > 0) {
    void window.showWarningMessage(
      'SchemaBuildTasks needs its tool. Run "dotnet tool install --global SchemaBuildTasks.Cli", ' +
        'or "dotnet tool restore" if your tool manifest lists it, and reload the window.',
    );
  }
}

/** The version that a folder's tool manifest pins, or else the one on the path. */
async function findServer(): Promise<Executable | undefined> {
  const folders = workspace.workspaceFolders ?? [];
  const pinned = folders.map((folder) => ({ command: "dotnet", args: ["tool", "run", "dotnet-schemas", "--"], cwd: folder.uri.fsPath }));
  for (const { command, args, cwd } of [...pinned, { command: "dotnet-schemas", args: [], cwd: undefined }]) {
    try {
      await promisify(execFile)(command, [...args, "--version"], { cwd });
      return { command, args: [...args, "lsp"], options: { cwd } };
    } catch {
      // It is not installed there.
    }
  }

  return undefined;
}
