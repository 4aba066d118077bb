// CodeMirror, with BASIC's colours and Basalt's messages at their lines.

const BASIC_KEYWORDS = `AND AS CALL CASE CHAIN CIRCLE CLOSE CLS COLOR CONST DATA DECLARE DEF DIM DO DRAW ELSE ELSEIF END EXIT FOR
    FUNCTION GET GOSUB GOTO IF INPUT LET LINE LOCATE LOOP MOD NEXT NOT ON OPEN OR PAINT PLAY PRINT PSET PUT RANDOMIZE READ
    REDIM RESTORE RESUME RETURN SCREEN SELECT SHARED SOUND STATIC STEP STOP SUB SWAP THEN TO TYPE UNTIL USING WEND WHILE XOR`;

CodeMirror.defineSimpleMode("basic", {
    start: [
        { regex: /"[^"]*"?/, token: "string" },
        { regex: /(?:'|REM\b).*/i, token: "comment" },
        { regex: new RegExp(`(?:${BASIC_KEYWORDS.split(/\s+/).join("|")})\\b`, "i"), token: "keyword" },
        { regex: /&H[\dA-F]+|\d*\.?\d+(?:[ED][-+]?\d+)?/i, token: "number" },
        { regex: /[A-Z][\w.]*/i, token: null },
    ],
});

class Editor {
    /** @param {HTMLElement} parent @param {() => void} run */
    constructor(parent, run) {
        this.view = CodeMirror(parent, {
            mode: "basic",
            theme: "basalt",
            lineNumbers: true,
            dragDrop: false,
            screenReaderLabel: "The program",
            extraKeys: { "Ctrl-Enter": run, "Cmd-Enter": run, Tab: false, "Shift-Tab": false },
        });
        /** @type {Map<string, CodeMirror.LineWidget>} */
        this.problems = new Map();
    }

    clearProblems() {
        for (const widget of this.problems.values()) widget.clear();
        this.problems.clear();
    }

    /** Takes any line of standard error. @param {string} report @param {string} path of the text */
    showProblem(report, path) {
        const found =
            report.startsWith(path) && /^:(\d+)(?::\d+)?: (error|warning): (.*)/.exec(report.slice(path.length));
        if (!found || this.problems.has(report) || Number(found[1]) > this.view.lineCount()) return;
        const note = Object.assign(document.createElement("div"), {
            className: `problem ${found[2]}`,
            textContent: found[3],
        });
        this.problems.set(report, this.view.addLineWidget(Number(found[1]) - 1, note));
    }
}
