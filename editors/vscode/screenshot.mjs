// Takes screenshot.png in a real VS Code: it misspells a variable in the deployment sample's compose.yaml, and opens the quick fix.
// It fails unless that fix then mends the text. Nothing is saved.
//
// It needs code-server with its own Node.js, chromium and dotnet-schemas on the path, and "dotnet build samples" and "npm run package" before it.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

const sample = resolve(import.meta.dirname, process.argv[2] ?? "../../samples/Deployed");
const settings = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "editor.fontSize": 15,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: false },
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "telemetry.telemetryLevel": "off",
};

const home = mkdtempSync(join(tmpdir(), "screenshot-"));
const folders = ["--config", join(home, "config.yaml"), "--user-data-dir", home, "--extensions-dir", join(home, "extensions")];

// VSCODE_CLI keeps this path, in place of a login shell's.
const env = { ...process.env, EXTENSIONS_GALLERY: "{}", VSCODE_CLI: "1" };
for (const scope of ["User", "Machine"]) {
  mkdirSync(join(home, scope));
  writeFileSync(join(home, scope, "settings.json"), JSON.stringify(settings));
}

execFileSync("code-server", [...folders, "--install-extension", join(import.meta.dirname, "schemabuildtasks.vsix")], { env });

const local = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
const server = spawn("code-server", [...folders, ...local, sample], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
try {
  await photograph(await addressOf(server));
} finally {
  process.kill(-server.pid);
  await once(server, "exit");
  rmSync(home, { recursive: true, maxRetries: 5 });
}

async function addressOf(server) {
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
    if (address) {
      return address[0];
    }
  }

  throw new Error("code-server did not start");
}

async function photograph(address) {
  const executablePath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  const browser = await chromium.launch({ executablePath, args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] });
  try {
    const page = await browser.newPage({ viewport: { width: 1100, height: 520 } });
    page.setDefaultTimeout(45_000);
    await page.goto(address);
    await page.getByRole("treeitem", { name: "compose.yaml" }).dblclick();
    await page.locator(".view-line").first().waitFor();
    await page.keyboard.press("Control+B");
    await misspell(page);

    const underline = page.locator(".squiggly-warning, .squiggly-error");
    await underline.waitFor();
    await page.keyboard.press("Control+Shift+M");
    await page.locator(".markers-panel .monaco-list-row").last().waitFor();
    await page.keyboard.press("Control+1");
    await page.keyboard.press("Control+.");
    await page.locator(".action-widget").getByText("Change to").waitFor();
    await page.screenshot({ path: join(import.meta.dirname, "screenshot.png") });

    await page.keyboard.press("Enter");
    await underline.waitFor({ state: "detached" });
  } finally {
    await browser.close();
  }
}

/** Deletes one of the two underscores of the first variable that has them. */
async function misspell(page) {
  const lines = readFileSync(join(sample, "compose.yaml"), "utf8").split("\n");
  const line = lines.findIndex((text) => /^[\s-]*[A-Z][a-z]+__[A-Za-z]+[:=]/.test(text));
  await page.keyboard.press("Control+G");
  await page.keyboard.type(`${line + 1}:${lines[line].indexOf("__") + 1}`);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Delete");
}
