// A browser's keys, and keys on the screen, as the events of runtime/displays/web_window.c.

const KEY_DOWN = 0;
const KEY_UP = 1;
const TEXT = 2;
const POINTER = 3;

// In the order of the PC's scan codes, from 1.
const KEY_PLACES =
    `Escape Digit1 Digit2 Digit3 Digit4 Digit5 Digit6 Digit7 Digit8 Digit9 Digit0 Minus Equal Backspace Tab
    KeyQ KeyW KeyE KeyR KeyT KeyY KeyU KeyI KeyO KeyP BracketLeft BracketRight Enter Control KeyA KeyS KeyD KeyF KeyG KeyH
    KeyJ KeyK KeyL Semicolon Quote Backquote ShiftLeft Backslash KeyZ KeyX KeyC KeyV KeyB KeyN KeyM Comma Period Slash
    ShiftRight NumpadMultiply Alt Space CapsLock F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 NumLock ScrollLock Home ArrowUp PageUp
    NumpadSubtract ArrowLeft Clear ArrowRight NumpadAdd End ArrowDown PageDown Insert Delete - - - F11 F12`.split(
        /\s+/,
    );

/** @type {Record<string, string>} */
const CONTROL_KEYS = { Escape: "\x1b", Enter: "\r", Backspace: "\b", Tab: "\t" };

// Each has its name, and then what it shows.
const SCREEN_KEYS = [
    ["Escape:Esc", "Tab", "Backspace:⌫", "Enter", "ArrowUp:↑", "Control:Ctrl"],
    ["Text:abc", "More:Fn", "Space", "ArrowLeft:←", "ArrowDown:↓", "ArrowRight:→"],
    ["F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "F9", "F10"],
    ["Insert:Ins", "Delete:Del", "Home", "End", "PageUp:PgUp", "PageDown:PgDn", "Alt"],
];

class Keyboard {
    /** @param {(event: number[]) => void} send */
    constructor(send) {
        this.send = send;
        /** @type {Set<number>} */
        this.down = new Set();
    }

    /** @param {string} text */
    type(text) {
        for (const character of text.replace(/\r?\n/g, "\r")) this.send([TEXT, character.codePointAt(0) ?? 0, 0, 0]);
    }

    /** @param {{key: string, code: string}} key */
    scanOf({ key, code }) {
        return KEY_PLACES.indexOf(code) + 1 || KEY_PLACES.indexOf(key) + 1;
    }

    /** @param {{key: string, code: string}} pressed @param {number} held the PC's bits for Shift, Ctrl and Alt */
    press(pressed, held) {
        const isCharacter = [...pressed.key].length === 1;
        // Under a layout with no Latin letters, Ctrl and Alt go with what an American keyboard has there.
        const legend = isCharacter
            ? (pressed.key > "~" ? pressed.code.slice(-1) : pressed.key).toLowerCase()
            : CONTROL_KEYS[pressed.key];
        this.down.add(this.scanOf(pressed));
        this.send([KEY_DOWN, this.scanOf(pressed), legend?.codePointAt(0) ?? 0, held]);
        if (isCharacter && held < 4) this.type(pressed.key);
    }

    /** @param {number} scan */
    release(scan) {
        if (this.down.delete(scan)) this.send([KEY_UP, scan, 0, 0]);
    }

    /** Leaves the browser its copying, pasting and reloading, and Shift-Tab to get out. @param {KeyboardEvent} event */
    take(event) {
        const isBrowsers =
            event.metaKey ||
            event.isComposing ||
            ["Dead", "Unidentified", "Process"].includes(event.key) ||
            (event.key === "Tab" && event.shiftKey) ||
            (event.ctrlKey && !event.altKey && /^[cvr]$/i.test(event.key));
        if (isBrowsers) return;
        event.preventDefault();
        const modifiers = event.getModifierState("AltGraph") ? 0 : (event.ctrlKey ? 4 : 0) | (event.altKey ? 8 : 0);
        this.press(event, modifiers | (event.shiftKey ? 3 : 0));
    }

    /** @param {HTMLElement} area that has the focus @param {HTMLTextAreaElement} field within it, for a phone's own keyboard */
    listen(area, field) {
        area.addEventListener("keydown", (event) => this.take(event));
        area.addEventListener("keyup", (event) => this.release(this.scanOf(event)));
        area.addEventListener("focusout", () => {
            for (const scan of this.down) this.release(scan);
        });
        area.addEventListener("paste", (event) => {
            event.preventDefault();
            this.type(event.clipboardData?.getData("text") ?? "");
        });
        const takeField = () => {
            this.type(field.value);
            field.value = "";
        };
        field.addEventListener("input", (event) => /** @type {InputEvent} */ (event).isComposing || takeField());
        field.addEventListener("compositionend", takeField);
    }

    /** @param {HTMLElement} pad @param {HTMLTextAreaElement} field */
    drawIn(pad, field) {
        for (const names of SCREEN_KEYS) {
            const row = addElement(pad, "div");
            for (const [code, label = code] of names.map((name) => name.split(":"))) {
                const button = addElement(row, "button", label);
                button.ariaLabel = code;
                button.onpointerdown = (event) => {
                    event.preventDefault();
                    if (code === "More") pad.classList.toggle("whole");
                    else if (code !== "Text") this.press({ key: code === "Space" ? " " : code, code }, 0);
                };
                button.onpointerup = button.onpointerleave = () => this.release(this.scanOf({ key: code, code }));
                button.onclick = () => code === "Text" && field.focus();
            }
        }
    }
}
