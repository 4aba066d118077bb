// What the tests of the other targets share: Basalt, Wine, Chromium and the language cases.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

/** @typedef {{status: number, output: string, error: string}} Outcome */
/** @typedef {{label: string, flags: string[], text: string, sections: Record<string, string>}} Case */

export const SOURCE = resolve(import.meta.dirname, "../..");
export const BUILD = process.env.BASALT_BUILD ?? join(SOURCE, "build");
const scratch = mkdtempSync(join(tmpdir(), "basalt-targets-"));
after(() => rmSync(scratch, { recursive: true }));

/** @param {Record<string, string | Uint8Array>} files */
export function folderWith(files = {}) {
    const folder = mkdtempSync(join(scratch, "f"));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return folder;
}

/** @param {string} cwd @param {string[]} command @returns {Promise<Outcome>} */
export function run(cwd, [program, ...args], input = "") {
    return new Promise((done) => {
        const child = execFile(program, args, { cwd, maxBuffer: 1 << 26 }, (failure, output, error) =>
            done({ status: failure ? Number(failure.code ?? -1) : 0, output, error }),
        );
        child.stdin?.on("error", () => {}).end(input);
    });
}

/** @param {string} folder @param {string[]} args */
export async function build(folder, ...args) {
    const { status, error } = await run(folder, [join(BUILD, "basalt"), "build", ...args]);
    if (status !== 0) throw new Error(error);
}

export async function openBrowser() {
    const { output } = await run(scratch, ["sh", "-c", "command -v chromium"]);
    const browser = await chromium.launch({ executablePath: output.trim() });
    after(() => browser.close());
    return browser;
}

/** docs/testing.md gives the format. @returns {Case[]} */
export function languageCases() {
    const folder = join(SOURCE, "tests/language");
    const names = readdirSync(folder).filter((name) => name.endsWith(".cases") && !name.includes("prompt"));
    return names.flatMap((name) =>
        readFileSync(join(folder, name), "utf8")
            .split(/^=== /m)
            .slice(1)
            .map((block) => {
                const [head, ...parts] = block.split(/^--- /m);
                const [title, text] = head.split(/\n(.*)/s);
                const flags = / (--.*)/.exec(title)?.[1].split(" ") ?? [];
                return {
                    label: `${name}: ${title}`,
                    flags,
                    text,
                    sections: Object.fromEntries(parts.map((part) => part.split(/\n(.*)/s))),
                };
            }),
    );
}
