// The files of one page or program, kept in IndexedDB. docs/targets.md gives the format.

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function resultOf(request) {
    return new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
    });
}

class Disk {
    /** @param {string} name @param {(message: string) => void} warn */
    constructor(name, warn) {
        this.name = name;
        /** @type {Files} */
        this.files = new Map();
        /** @type {IDBDatabase | undefined} */
        this.database = undefined;
        /** @param {unknown} error */
        this.warn = (error) => warn(`The browser will not keep the files (${error}). Download them before you leave.`);
        this.onChange = () => {};
    }

    async load() {
        try {
            const opening = indexedDB.open("basalt", 1);
            opening.onupgradeneeded = () => opening.result.createObjectStore("files");
            this.database = await resultOf(opening);
            const store = this.database.transaction("files").objectStore("files");
            const range = IDBKeyRange.bound([this.name], [this.name, []]);
            const [keys, values] = await Promise.all([
                resultOf(store.getAllKeys(range)),
                resultOf(store.getAll(range)),
            ]);
            this.files = new Map(keys.map((key, index) => [/** @type {string[]} */ (key)[1], values[index]]));
        } catch (error) {
            this.warn(error);
        }
        this.onChange();
    }

    /** All of a change is stored, or none. @param {Files} changed @param {string[]} removed */
    update(changed, removed) {
        const transaction = this.database?.transaction("files", "readwrite");
        if (transaction) transaction.onabort = () => this.warn(transaction.error);
        for (const path of removed) {
            this.files.delete(path);
            transaction?.objectStore("files").delete([this.name, path]);
        }
        for (const [path, bytes] of changed) {
            this.files.set(path, bytes);
            transaction?.objectStore("files").put(bytes, [this.name, path]);
        }
        transaction?.commit();
        this.onChange();
    }

    /**
     * Fills a list with a link to download each file.
     * @param {HTMLElement} list
     * @param {(path: string) => void} [open] for a program
     */
    showIn(list, open) {
        for (const link of list.querySelectorAll("a")) URL.revokeObjectURL(link.href);
        list.replaceChildren();
        for (const [path, bytes] of [...this.files].sort(([a], [b]) => a.localeCompare(b))) {
            if (!bytes) continue;
            const item = addElement(list, "li");
            const link = addElement(item, "a", path);
            link.download = path.slice(path.lastIndexOf("/") + 1);
            link.href = URL.createObjectURL(
                new Blob([/** @type {BlobPart} */ (bytes)], { type: "application/octet-stream" }),
            );
            addElement(item, "small", `${bytes.length} bytes`);
            if (open && /\.bas$/i.test(path)) addElement(item, "button", "Edit").onclick = () => open(path);
            addElement(item, "button", "Delete").onclick = () =>
                confirm(`Delete ${path}?`) && this.update(new Map(), [path]);
        }
    }
}
