// One running program in a page: its console or its screen, its keys and its sound.

const MOST_CONSOLE_TEXT = 100000;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {HTMLElement} parent @param {Tag} tag @param {string} text
 */
function addElement(parent, tag, text = "", className = "") {
    return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

/** @param {string} id */
function elementNamed(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} base64 */
function bytesOfBase64(base64) {
    return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/** @param {BlobPart} bytes @param {GenericTransformStream} transform */
function transformed(bytes, transform) {
    return new Response(new Blob([bytes]).stream().pipeThrough(transform));
}

/** @type {Promise<[Blob, WebAssembly.Module]> | undefined} */
let unpackedEngine;

/** @param {Omit<StartMessage, "type" | "code">} job @param {(message: WorkerMessage) => void} receive */
async function startWorker(job, receive) {
    const unpack = (/** @type {string} */ text) => transformed(bytesOfBase64(text), new DecompressionStream("gzip"));
    unpackedEngine ??= Promise.all([
        unpack(ENGINE.script).blob(),
        unpack(ENGINE.code).arrayBuffer().then(WebAssembly.compile),
    ]);
    const [script, code] = await unpackedEngine;
    const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = ({ message }) => {
        receive({ type: "error", text: `error: ${message}` });
        receive({ type: "exit", status: 1 });
    };
    worker.postMessage({ ...job, type: "start", code });
    return worker;
}

/**
 * Runs the engine with nobody watching, as in a pipe.
 * @param {string[]} args @param {Files} files
 * @returns {Promise<{status: number, output: string, error: string}>}
 */
function runUnattended(args, files, input = "") {
    let output = "";
    let error = "";
    return new Promise((resolve) => {
        const worker = startWorker({ args, files, input: new TextEncoder().encode(input) }, async (message) => {
            if (message.type === "text") output += message.text;
            if (message.type === "error") error += `${message.text}\n`;
            if (message.type !== "exit") return;
            (await worker).terminate();
            resolve({ status: message.status, output, error });
        });
    });
}

class Player {
    /** @param {HTMLElement} root */
    constructor(root) {
        this.root = root;
        this.console = addElement(root, "div", "", "console");
        this.output = addElement(this.console, "span");
        this.output.role = "log";
        this.reply = Object.assign(addElement(this.console, "input"), {
            ariaLabel: "Your reply",
            autocapitalize: "off",
            spellcheck: false,
        });
        this.stage = Object.assign(addElement(root, "div", "", "stage"), { tabIndex: 0, hidden: true });
        this.monitor = addElement(this.stage, "div", "", "monitor");
        this.canvas = Object.assign(addElement(this.monitor, "canvas"), { ariaHidden: "true" });
        this.screenText = Object.assign(addElement(this.monitor, "pre"), { role: "log", ariaLabel: "The screen" });
        this.messages = Object.assign(addElement(root, "pre", "", "messages"), { role: "alert" });
        this.pad = addElement(root, "div", "", "pad");
        this.speaker = new Speaker();
        /** @type {Promise<Worker> | undefined} */
        this.worker = undefined;
        /** @type {Frame | undefined} */
        this.frame = undefined;
        /** @type {string[]} Typed ahead of a question. */
        this.lines = [];
        this.isAsking = false;
        /** @type {(message: WorkerMessage) => void} */
        this.onMessage = () => {};
        this.listen();
    }

    listen() {
        const field = Object.assign(addElement(this.stage, "textarea"), {
            ariaLabel: "Keys",
            autocapitalize: "off",
            tabIndex: -1,
        });
        const keyboard = new Keyboard((event) => this.send({ type: "event", event }));
        keyboard.listen(this.stage, field);
        keyboard.drawIn(this.pad, field);
        for (const type of ["keydown", "pointerup"]) this.root.addEventListener(type, () => this.speaker.resume());
        this.monitor.onpointerdown =
            this.monitor.onpointerup =
            this.monitor.onpointermove =
                ({ clientX, clientY, buttons }) => {
                    const { left, top, width, height } = this.monitor.getBoundingClientRect();
                    this.send({
                        type: "event",
                        event: [
                            POINTER,
                            ((clientX - left) / width) * 640,
                            ((clientY - top) / height) * 480,
                            buttons & 3,
                        ],
                    });
                };
        this.console.onclick = () => getSelection()?.isCollapsed && this.reply.focus();
        this.reply.onkeydown = ({ key }) => {
            if (key !== "Enter") return;
            this.lines.push(this.reply.value);
            this.reply.value = "";
            this.answer();
        };
    }

    /** @param {PageMessage} message */
    send(message) {
        this.worker?.then((worker) => worker.postMessage(message));
    }

    answer() {
        const text = this.isAsking ? this.lines.shift() : undefined;
        if (text === undefined) return;
        this.isAsking = false;
        this.print(`${text}\n`);
        this.send({ type: "line", text });
    }

    /** The small dialects clear the screen and ring as on a terminal. @param {string} text */
    print(text) {
        const pages = `${this.output.textContent}${text}`.split("\x1b[2J");
        this.output.textContent = pages[pages.length - 1]
            .replaceAll("\x1b[H", "")
            .replaceAll("\x07", "")
            .slice(-MOST_CONSOLE_TEXT);
        this.console.scrollTop = this.console.scrollHeight;
    }

    /** @param {string} text */
    complain(text) {
        this.messages.textContent = `${this.messages.textContent}${text}\n`.slice(-MOST_CONSOLE_TEXT);
    }

    draw() {
        if (!this.frame) return;
        const { pixels, width, text } = this.frame;
        const image = new ImageData(new Uint8ClampedArray(pixels), width);
        this.frame = undefined;
        Object.assign(this.canvas, { width, height: image.height });
        this.canvas.getContext("2d")?.putImageData(image, 0, 0);
        this.monitor.style.cssText = `--columns: ${width / 8}; --rows: ${text.split("\n").length - 1}`;
        if (this.screenText.textContent !== text) this.screenText.textContent = text;
    }

    /** @param {Frame} frame */
    show(frame) {
        if (!this.frame) requestAnimationFrame(() => this.draw());
        this.frame = frame;
        if (!this.stage.hidden) return;
        this.setScreen(true);
        this.stage.focus();
    }

    /** @param {boolean} hasScreen */
    setScreen(hasScreen) {
        this.stage.hidden = this.pad.hidden = !hasScreen;
        this.console.hidden = hasScreen;
    }

    /** @param {WorkerMessage} message @param {Disk} disk */
    receive(message, disk) {
        if (message.type === "text") this.print(message.text);
        if (message.type === "error") this.complain(message.text);
        if (message.type === "frame") this.show(message);
        if (message.type === "tone") this.speaker.play(message);
        if (message.type === "hush") this.speaker.hush(message.voice);
        if (message.type === "files") disk.update(message.changed, message.removed);
        if (message.type === "exit") this.dropWorker();
        this.isAsking ||= message.type === "prompt";
        this.answer();
        this.onMessage(message);
    }

    /** @param {Disk} disk @param {string[]} args @param {Files} extras that are no part of the disk */
    start(disk, args, extras = new Map()) {
        this.stop();
        this.setScreen(false);
        this.output.textContent = this.messages.textContent = "";
        this.lines = [];
        this.isAsking = this.reply.hidden = false;
        this.reply.focus();
        const worker = startWorker({ args, files: new Map([...disk.files, ...extras]) }, (message) => {
            if (this.worker === worker || message.type === "files") this.receive(message, disk);
        });
        this.worker = worker;
        worker.catch((error) => this.complain(`This browser cannot run the program: ${error}`));
    }

    dropWorker() {
        this.worker?.then((worker) => worker.terminate());
        this.worker = undefined;
        this.reply.hidden = true;
    }

    stop() {
        this.dropWorker();
        this.speaker.hushAll();
    }

    async fillScreen() {
        await this.root.requestFullscreen();
        (this.stage.hidden ? this.reply : this.stage).focus();
    }
}
