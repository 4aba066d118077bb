// Runs the engine off the page's thread. The runtime's web_*.c files call a Host.

const DISK = "/disk";
const FRAME_MILLISECONDS = 15;
const SAVE_MILLISECONDS = 100;
// A person cannot read more of what a loop prints in one frame.
const MOST_TEXT_PER_FRAME = 20000;

/** @type {(message: WorkerMessage) => void} */
const send = (message) => postMessage(message);

/** The engine's files, and which of them the page has not heard of. */
class Mirror {
    /** @param {FileSystem} fs @param {Files} files */
    constructor(fs, files) {
        this.fs = fs;
        this.isChanged = false;
        /** @type {Set<FileNode>} */
        this.written = new Set();
        fs.mkdir(DISK);
        fs.chdir(DISK);
        for (const [path, bytes] of files) {
            const whole = path.startsWith("/") ? path : `${DISK}/${path}`;
            fs.mkdirTree(bytes ? whole.slice(0, whole.lastIndexOf("/")) : whole);
            if (bytes) fs.writeFile(whole, bytes);
        }
        this.known = this.list();
        this.watch();
    }

    watch() {
        const fs = this.fs;
        for (const name of /** @type {const} */ (["write", "truncate", "mknod", "unlink", "rename", "rmdir"])) {
            const original = fs[name];
            fs[name] = (first, ...rest) => {
                const node = typeof first === "string" ? undefined : (first.node ?? first);
                if (node && fs.isFile(node.mode)) this.written.add(node);
                this.isChanged ||= !node || fs.isFile(node.mode);
                return original(first, ...rest);
            };
        }
    }

    /** @param {string} folder @param {Map<string, FileNode>} nodes */
    list(folder = "", nodes = new Map()) {
        for (const name of this.fs.readdir(`${DISK}/${folder}`)) {
            if (name === "." || name === "..") continue;
            const { node } = this.fs.lookupPath(`${DISK}/${folder}${name}`);
            nodes.set(folder + name, node);
            if (!this.fs.isFile(node.mode)) this.list(`${folder}${name}/`, nodes);
        }
        return nodes;
    }

    report() {
        if (!this.isChanged) return;
        const now = this.list();
        /** @type {Files} */
        const changed = new Map();
        for (const [path, node] of now)
            if (this.known.get(path) !== node || this.written.has(node))
                changed.set(path, this.fs.isFile(node.mode) ? this.fs.readFile(`${DISK}/${path}`) : null);
        const removed = [...this.known.keys()].filter((path) => !now.has(path));
        this.known = now;
        this.written.clear();
        this.isChanged = false;
        if (changed.size > 0 || removed.length > 0) send({ type: "files", changed, removed });
    }
}

class Host {
    /** @param {StartMessage} start */
    constructor(start) {
        this.isAttended = start.input === undefined;
        /** @type {number[]} The next byte is the last. */
        this.input = [...(start.input ?? [])].reverse();
        /** @type {string[]} */
        this.lines = [];
        /** @type {number[][]} */
        this.events = [];
        /** @type {Engine | undefined} */
        this.engine = undefined;
        /** @type {Mirror | undefined} */
        this.mirror = undefined;
        this.decoder = new TextDecoder();
        this.text = "";
        this.shownAt = 0;
        this.savedAt = 0;
        this.wake = () => {};
        // A timer takes 4 ms even for no wait, and a message does not.
        this.channel = new MessageChannel();
        this.channel.port1.onmessage = () => this.wake();
    }

    /** @param {Uint8Array} bytes */
    write(bytes) {
        this.text += this.decoder.decode(bytes, { stream: true });
        if (this.isAttended && this.text.length > 2 * MOST_TEXT_PER_FRAME)
            this.text = this.text.slice(-MOST_TEXT_PER_FRAME);
    }

    sendText() {
        if (this.text) send({ type: "text", text: this.text });
        this.text = "";
    }

    breathe(must = false) {
        const now = performance.now();
        if (must || now >= this.shownAt + FRAME_MILLISECONDS) {
            this.sendText();
            this.engine?._basalt_web_draw?.();
            this.shownAt = performance.now();
        }
        if (this.isAttended && (must || now >= this.savedAt + SAVE_MILLISECONDS)) {
            this.engine?._basalt_web_rescue();
            this.mirror?.report();
            this.savedAt = performance.now();
        }
    }

    /** @param {number} milliseconds */
    sleep(milliseconds) {
        this.breathe(milliseconds > FRAME_MILLISECONDS);
        return new Promise((resolve) => setTimeout(resolve, milliseconds));
    }

    /** Ends early when the page sends anything. @param {number} milliseconds */
    async awaitEvent(milliseconds) {
        this.breathe(milliseconds > FRAME_MILLISECONDS);
        if (this.events.length > 0) return;
        let timer = 0;
        await new Promise((resolve) => {
            this.wake = () => resolve(undefined);
            if (milliseconds > 0) timer = setTimeout(resolve, milliseconds);
            else this.channel.port2.postMessage(null);
        });
        clearTimeout(timer);
    }

    async awaitLine() {
        if (!this.isAttended) return;
        this.breathe(true);
        send({ type: "prompt" });
        while (this.lines.length === 0)
            await new Promise((resolve) => {
                this.wake = () => resolve(undefined);
            });
        this.input = [...new TextEncoder().encode(`${this.lines.shift()}\n`)].reverse();
    }

    takeByte() {
        return this.input.pop() ?? -1;
    }

    /** @param {Int32Array} fields */
    takeEvent(fields) {
        const event = this.events.shift();
        if (event) fields.set(event);
        return event !== undefined;
    }

    /** @param {Uint32Array} colors each 0xRRGGBB @param {number} width @param {string} text */
    show(colors, width, text) {
        const pixels = new Uint32Array(colors.length);
        for (let i = 0; i < colors.length; i++)
            pixels[i] = 0xff000000 | (colors[i] >> 16) | (colors[i] & 0xff00) | ((colors[i] & 0xff) << 16);
        postMessage({ type: "frame", pixels: pixels.buffer, width, text }, [pixels.buffer]);
    }

    /** @param {Uint8Array} attributes @param {number} width */
    photograph(attributes, width) {
        send({ type: "photograph", attributes, width });
    }

    /** @param {number} voice @param {number} frequency @param {number} seconds @param {number} level @param {boolean} isNoise */
    play(voice, frequency, seconds, level, isNoise) {
        send({ type: "tone", voice, frequency, seconds, level, isNoise });
    }

    /** @param {number} voice */
    hush(voice) {
        send({ type: "hush", voice });
    }

    /** @param {number} status */
    finish(status) {
        this.sendText();
        this.mirror?.report();
        send({ type: "exit", status });
    }

    /** @param {string} text */
    complain(text) {
        this.sendText();
        send({ type: "error", text });
    }

    /** @param {StartMessage} start */
    async run(start) {
        const engine = await createEngine({
            host: this,
            instantiateWasm: (imports, done) => WebAssembly.instantiate(start.code, imports).then(done),
            preRun: [(module) => Object.assign(module.ENV, start.environment)],
            printErr: (text) => this.complain(text),
        });
        this.engine = engine;
        this.mirror = new Mirror(engine.FS, start.files);
        engine.callMain(start.args);
    }
}

/** @type {Host | undefined} */
let host;

/** @param {MessageEvent<PageMessage>} event */
self.onmessage = ({ data }) => {
    if (data.type === "start") {
        host = new Host(data);
        host.run(data).catch((error) => {
            host?.complain(`error: ${error}`);
            host?.finish(1);
        });
    }
    if (data.type === "line") host?.lines.push(data.text);
    if (data.type === "event") host?.events.push(data.event);
    host?.wake();
};
