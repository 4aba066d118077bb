// A built page and the playground, driven as a person would drive them.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BUILD, build, folderWith, openBrowser, SOURCE } from "./support.mjs";

const browser = await openBrowser();
const PLAYGROUND = `file://${BUILD}/web/index.html`;

/** @param {string} address */
async function visit(address) {
    const page = await (await browser.newContext({ offline: true })).newPage();
    await page.goto(address);
    return page;
}

/** @param {import("playwright-core").Page} page @param {string} text */
function shows(page, text, part = "#player") {
    return page.locator(part, { hasText: text }).first().waitFor({ state: "attached" });
}

/** @param {import("playwright-core").Page} page @param {string} text */
async function runText(page, text) {
    await page.click(".CodeMirror");
    await page.keyboard.press("Control+A");
    await page.keyboard.insertText(text);
    await page.click("#run");
}

const GAME = `10 SCREEN 1: OPEN "LEVEL.DAT" FOR INPUT AS 1: LINE INPUT #1, L$: CLOSE: PRINT L$
20 OPEN "<B>.TXT" FOR APPEND AS 1: PRINT #1, "x": CLOSE
30 OPEN "<B>.TXT" FOR INPUT AS 1: PRINT "size"; LOF(1): CLOSE
40 K$ = INKEY$: IF K$ = "" THEN 40
50 PRINT "key"; LEN(K$); ASC(RIGHT$(K$, 1)): IF K$ <> "q" THEN 40
60 PRINT "</script><i>text": WHILE 1: WEND
`.replaceAll("<B>.TXT", "A&B.TXT");

test("a game takes keys, keeps its files and stays responsive", async () => {
    const folder = folderWith({ "<i>.bas": GAME, "LEVEL.DAT": "packed level\r\n" });
    await build(folder, "--target", "web", "<i>.bas", "--with", "LEVEL.DAT", "-o", "game.html");
    const page = await visit(`file://${folder}/game.html`);
    assert.equal(await page.title(), "<i>");
    await shows(page, "packed level");
    await shows(page, "size 3");
    for (const [key, text] of [
        ["a", "key 1 97"],
        ["ArrowLeft", "key 2 75"],
        ["Alt+x", "key 2 45"],
        ["q", "</script><i>text"],
    ]) {
        await page.keyboard.press(key);
        await shows(page, text);
    }
    await page.click("summary");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#files a")]);
    assert.match(readFileSync(await download.path(), "latin1"), /^x\r\n/);
    await page.reload();
    await shows(page, "size 6");
});

test("a small game is under 500 KB", async () => {
    const folder = folderWith();
    await build(folder, "--target", "web", join(SOURCE, "examples/bricks.bas"));
    assert.ok(statSync(join(folder, "bricks.html")).size < 500000);
});

test("the playground runs, asks, stops, and shows errors and C", async () => {
    const page = await visit(PLAYGROUND);
    await runText(page, '10 INPUT "Number"; N\n20 PRINT N * 7\n30 GOTO 30\n');
    await shows(page, "Number?");
    await page.keyboard.type("6\n");
    await shows(page, "42");
    await page.click("#stop");
    await shows(page, "Stopped", "#status");
    await page.click("nav [data-view=c]");
    await shows(page, "int main", "#code");
    await runText(page, "10 PRINT 1\n20 PRINT SQR(2\n");
    await shows(page, "expected ')'", ".problem");
    await runText(page, '10 SCREEN 0: SHELL "ls"\n');
    await shows(page, "SHELL", ".messages");
});

test("a dropped file outlasts a reload, and a link cannot read it", async () => {
    const page = await visit(PLAYGROUND);
    const dataTransfer = await page.evaluateHandle(() => {
        const transfer = new DataTransfer();
        transfer.items.add(new File(['10 OPEN "DIARY.TXT" FOR INPUT AS 1: INPUT #1, A$: PRINT A$\r\n'], "READ.BAS"));
        transfer.items.add(new File(["my secret\r\n"], "DIARY.TXT"));
        return transfer;
    });
    await page.dispatchEvent("body", "drop", { dataTransfer });
    await shows(page, "DIARY.TXT", ".CodeMirror");
    await page.reload();
    await shows(page, "DIARY.TXT", "#files");
    await page.click("#run");
    await shows(page, "my secret");
    await page.click("#share");
    await page.locator("#link").waitFor();
    const friend = await page.context().newPage();
    await friend.goto(await page.inputValue("#link"));
    await shows(friend, "DIARY.TXT", ".CodeMirror");
    await friend.click("#run");
    await shows(friend, "File not found", ".messages");
});

test("files stored in version 1 of the format open", async () => {
    const page = await visit(PLAYGROUND);
    await shows(page, "SCREEN", ".CodeMirror");
    await page.evaluate(async () => {
        const database = await resultOf(indexedDB.open("basalt"));
        await resultOf(
            database
                .transaction("files", "readwrite")
                .objectStore("files")
                .put(new Uint8Array([52, 50]), ["playground", "OLD.DAT"]),
        );
    });
    await page.reload();
    await runText(page, '10 OPEN "OLD.DAT" FOR INPUT AS 1: INPUT #1, N: PRINT N + 1\n');
    await shows(page, "43");
});
