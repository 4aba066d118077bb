// The playground: an editor beside Basalt's own command line, compiled for the web.

// Outside the disk, so that the text in the editor never replaces a file.
const SOURCE = "/PROGRAM.BAS";
const DRAFT_KEY = "basalt-draft";

/** @param {FileSystemEntry} entry @param {string} folder @returns {Promise<[string, File][]>} */
async function filesWithin(entry, folder) {
    if (entry.name.startsWith(".")) return [];
    if (entry.isFile)
        return [
            [
                folder + entry.name,
                await new Promise((resolve, reject) =>
                    /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
                ),
            ],
        ];
    const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
    /** @type {[string, File][]} */
    const files = [];
    for (;;) {
        /** @type {FileSystemEntry[]} */
        const entries = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
        if (entries.length === 0) return files;
        for (const inner of entries) files.push(...(await filesWithin(inner, `${folder}${entry.name}/`)));
    }
}

/** One folder alone stands for the floppy itself. @param {DataTransfer} transfer */
async function droppedFiles(transfer) {
    const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (!entries.some((entry) => entry.isDirectory))
        return new Map([...transfer.files].map((file) => [file.name, file]));
    const files = (await Promise.all(entries.map((entry) => filesWithin(entry, "")))).flat();
    return new Map(
        files.map(([path, file]) => [entries.length === 1 ? path.slice(path.indexOf("/") + 1) : path, file]),
    );
}

class Playground {
    constructor() {
        // A program from a link gets a disk of its own, and leaves the draft alone.
        this.link = location.hash.slice(1);
        this.player = new Player(elementNamed("player"));
        this.disk = new Disk(this.link ? `link:${this.link}` : "playground", (message) =>
            this.player.complain(message),
        );
        this.editor = new Editor(elementNamed("editor"), () => this.run());
        this.checkTimer = 0;
        this.disk.onChange = () => this.disk.showIn(elementNamed("files"), (path) => this.open(path));
        this.player.onMessage = (message) => {
            if (message.type === "error") this.editor.showProblem(message.text, SOURCE);
            if (message.type === "exit")
                this.setRunning(false, message.status ? "It stopped with an error." : "It has ended.");
        };
        this.editor.view.on("change", () => this.noteEdit());
        this.listenToButtons();
        this.listenForFiles();
    }

    listenToButtons() {
        elementNamed("run").onclick = () => this.run();
        elementNamed("stop").onclick = () => {
            this.player.stop();
            this.setRunning(false, "Stopped.");
        };
        elementNamed("share").onclick = () => this.share();
        elementNamed("fill").onclick = () => {
            this.setView("screen");
            this.player.fillScreen();
        };
        for (const tab of document.querySelectorAll("nav [data-view]"))
            tab.addEventListener("click", () => this.setView(tab.getAttribute("data-view") ?? ""));
        const examples = /** @type {HTMLSelectElement} */ (elementNamed("examples"));
        for (const name of Object.keys(EXAMPLES)) addElement(examples, "option", name);
        examples.onchange = () => {
            this.setText(new TextDecoder().decode(bytesOfBase64(EXAMPLES[examples.value])));
            examples.value = "";
        };
        addEventListener("hashchange", () => location.reload());
    }

    listenForFiles() {
        const picker = /** @type {HTMLInputElement} */ (elementNamed("picker"));
        picker.onchange = () => this.addFiles(new Map([...(picker.files ?? [])].map((file) => [file.name, file])));
        addEventListener("dragover", (event) => {
            event.preventDefault();
            document.body.classList.add("dropping");
        });
        addEventListener("dragleave", () => document.body.classList.remove("dropping"));
        addEventListener("drop", async (event) => {
            event.preventDefault();
            document.body.classList.remove("dropping");
            if (event.dataTransfer) await this.addFiles(await droppedFiles(event.dataTransfer));
        });
    }

    async load() {
        await this.disk.load();
        const first =
            localStorage.getItem(DRAFT_KEY) ?? new TextDecoder().decode(bytesOfBase64(EXAMPLES["bricks.bas"]));
        try {
            const packed = this.link && bytesOfBase64(this.link.replaceAll("-", "+").replaceAll("_", "/"));
            this.setText(packed ? await transformed(packed, new DecompressionStream("deflate")).text() : first);
        } catch {
            this.setText("");
            this.say("The link is cut short or damaged.");
        }
        this.editor.view.clearHistory();
    }

    /** @param {string} text */
    say(text) {
        elementNamed("status").textContent = text;
    }

    /** Undo brings the former text back. @param {string} text */
    setText(text) {
        this.setView("program");
        this.editor.view.setValue(text);
    }

    /** @param {string} view */
    setView(view) {
        document.body.dataset.view = view;
        for (const tab of document.querySelectorAll("nav [data-view]"))
            tab.ariaPressed = String(tab.getAttribute("data-view") === view);
        this.editor.view.refresh();
        if (view === "c") this.showC();
    }

    /** @param {boolean} isRunning @param {string} status */
    setRunning(isRunning, status) {
        elementNamed("stop").toggleAttribute("disabled", !isRunning);
        this.say(status);
    }

    /** @returns {Files} */
    source() {
        return new Map([[SOURCE, new TextEncoder().encode(this.editor.view.getValue())]]);
    }

    /** @param {string[]} args */
    basalt(...args) {
        return runUnattended(args, new Map([...this.disk.files, ...this.source()]));
    }

    noteEdit() {
        if (!this.link) localStorage.setItem(DRAFT_KEY, this.editor.view.getValue());
        elementNamed("link").hidden = true;
        clearTimeout(this.checkTimer);
        this.checkTimer = setTimeout(() => this.check(), 700);
    }

    async check() {
        const text = this.editor.view.getValue();
        const { error } = await this.basalt("check", SOURCE);
        if (text !== this.editor.view.getValue()) return;
        this.editor.clearProblems();
        for (const report of error.split("\n")) this.editor.showProblem(report, SOURCE);
        if (document.body.dataset.view === "c") await this.showC();
    }

    async showC() {
        const { output, error } = await this.basalt("emit", "--quiet", SOURCE);
        elementNamed("code").textContent = output || error;
    }

    run() {
        clearTimeout(this.checkTimer);
        this.editor.clearProblems();
        this.setView("screen");
        this.setRunning(true, "Running.");
        this.player.start(this.disk, ["run", "--quiet", SOURCE], this.source());
    }

    /** Basalt reads it, since it may be tokenised or in the PC's code page. @param {string} path */
    async open(path) {
        const { output, error } = await this.basalt("list", "--quiet", `./${path}`);
        if (output) this.setText(output);
        this.say(output ? `Opened ${path}.` : error);
    }

    /** @param {Map<string, File>} files */
    async addFiles(files) {
        const taken = [...files.keys()].filter((path) => this.disk.files.has(path));
        if (
            taken.length > 0 &&
            !confirm(`Replace ${taken.slice(0, 5).join(", ")}${taken.length > 5 ? " and others" : ""}?`)
        )
            return;
        /** @type {Files} */
        const added = new Map();
        for (const [path, file] of files) added.set(path, new Uint8Array(await file.arrayBuffer()));
        this.disk.update(added, []);
        const programs = [...files.keys()].filter((path) => /\.bas$/i.test(path));
        if (programs.length > 0) await this.open(programs.find((path) => /menu|main|start/i.test(path)) ?? programs[0]);
        if (programs.length !== 1) this.setView("files");
    }

    async share() {
        const packed = await transformed(this.editor.view.getValue(), new CompressionStream("deflate")).arrayBuffer();
        const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
        const field = /** @type {HTMLInputElement} */ (elementNamed("link"));
        field.value = `${location.href.split("#")[0]}#${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
        field.hidden = false;
        field.select();
        this.say("Copy the link.");
        await navigator.clipboard?.writeText(field.value).then(
            () => this.say("The link is copied."),
            () => {},
        );
    }
}

new Playground().load();
