// The language cases under Wine and in WebAssembly.
import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import { BUILD, build, folderWith, languageCases, openBrowser, run } from "./support.mjs";

// The interpreter of each target runs every case, over the runtime that executables link.
const COMPILED_EVERY = { windows: 12, web: 48 };
// These need a POSIX shell or its devices.
const NEEDS_POSIX = /\bSHELL\b|\bSYSTEM \d|\/dev\//i;

const cases = languageCases().filter(({ text }) => !NEEDS_POSIX.test(text));
const browser = await openBrowser();

/** @param {import("./support.mjs").Case} wanted @param {import("./support.mjs").Outcome} outcome */
function judge({ sections }, { status, output, error }) {
    assert.equal(output.replace(/ +$/gm, ""), sections.output ?? "", error);
    assert.equal(status, sections.error === undefined ? 0 : 1, error);
    for (const words of (sections.error ?? "").split("\n"))
        assert.ok(error.includes(words), `${words} is not in ${error}`);
}

/** Such a case may fail before there is anything to run. @param {import("./support.mjs").Case} c */
function isRefused({ sections }) {
    return sections.error !== undefined && sections.output === undefined;
}

/** @param {string} path */
async function openPage(path) {
    const page = await browser.newPage();
    await page.goto(`file://${path}`);
    return page;
}

/** @param {import("playwright-core").Page} page @param {string[]} args @param {import("./support.mjs").Case} c */
function runInPage(page, args, { text, sections }) {
    return page.evaluate(
        ([args, text, input]) => runUnattended(args, new Map([["p.bas", new TextEncoder().encode(text)]]), input),
        /** @type {[string[], string, string]} */ ([args, text, sections.input ?? ""]),
    );
}

describe("Windows", { concurrency: 2 }, () => {
    for (const [index, c] of cases.entries())
        test(c.label, async () => {
            const interpreter = join(BUILD, "windows/basalt.exe");
            judge(
                c,
                await run(
                    folderWith({ "p.bas": c.text }),
                    ["wine", interpreter, ...c.flags, "p.bas"],
                    c.sections.input,
                ),
            );
            if (index % COMPILED_EVERY.windows || isRefused(c)) return;
            const folder = folderWith({ "p.bas": c.text });
            await build(folder, "--target", "windows", ...c.flags, "p.bas");
            judge(c, await run(folder, ["wine", "p.exe"], c.sections.input));
        });
});

const playground = await openPage(join(BUILD, "web/index.html"));

describe("the web", { concurrency: 2 }, () => {
    for (const [index, c] of cases.entries())
        test(c.label, async () => {
            judge(c, await runInPage(playground, [...c.flags, "p.bas"], c));
            if (index % COMPILED_EVERY.web || isRefused(c)) return;
            const folder = folderWith({ "p.bas": c.text });
            await build(folder, "--target", "web", ...c.flags, "p.bas");
            const page = await openPage(join(folder, "p.html"));
            judge(c, await runInPage(page, [], c));
            await page.close();
        });
});
