// What is particular to Windows, under Wine.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BUILD, build, folderWith, run } from "./support.mjs";

test("a suite runs from an empty folder, with only the system's libraries", async () => {
    const source = folderWith({
        "menu.bas": '10 KEY OFF: COMMON A$: A$ = "café": CHAIN "NEXT"\n',
        "NEXT.BAS": '10 MKDIR "OUT": OPEN "OUT\\" + A$ FOR OUTPUT AS 1: PRINT #1, 42: CLOSE: PRINT A$\n',
    });
    await build(source, "--target", "windows", "menu.bas", "--with", "NEXT.BAS");
    const empty = folderWith();
    assert.equal((await run(empty, ["wine", join(source, "menu.exe")])).output, "café\n");
    assert.match(readFileSync(join(empty, "OUT/café"), "latin1"), /^ 42 \r\n/);
    const { output } = await run(source, ["x86_64-w64-mingw32-objdump", "-p", "menu.exe"]);
    const libraries = [...output.matchAll(/DLL Name: (\w+)/g)].map((found) => found[1].toLowerCase());
    assert.ok(libraries.includes("kernel32"));
    for (const library of libraries) assert.match(library, /^(kernel32|msvcrt|user32|shell32|gdi32|gdiplus|winmm)$/);
});

test("locks hold between programs", async () => {
    const folder = folderWith({
        "count.bas": `10 ON ERROR GOTO 90: OPEN "N" FOR RANDOM SHARED AS 1 LEN = 2: FIELD 1, 2 AS N$
20 FOR I = 1 TO 1000: LOCK 1, 1: GET 1, 1: LSET N$ = MKI$(CVI(N$) + 1): PUT 1, 1: UNLOCK 1, 1: NEXT: END
90 IF ERR = 70 THEN RESUME ELSE ON ERROR GOTO 0
`,
        N: new Uint8Array(2),
    });
    await build(folder, "--target", "windows", "count.bas");
    await Promise.all([1, 2].map(() => run(folder, ["wine", "count.exe"])));
    assert.equal(readFileSync(join(folder, "N")).readInt16LE(), 2000);
});

test("the prompt stores and runs lines", async () => {
    const { output } = await run(folderWith(), ["wine", join(BUILD, "windows/basalt.exe")], "10 PRINT 6 * 7\nRUN\n");
    assert.match(output, /42/);
});
