// The part of Emscripten's module that the worker uses.

interface FileNode {
    mode: number;
    /** Of a stream. */
    node?: FileNode;
}

type FileChange = (first: string | FileNode, ...rest: unknown[]) => unknown;

interface FileSystem extends Record<"write" | "truncate" | "mknod" | "unlink" | "rename" | "rmdir", FileChange> {
    mkdir(path: string): void;
    mkdirTree(path: string): void;
    chdir(path: string): void;
    readdir(path: string): string[];
    readFile(path: string): Uint8Array;
    writeFile(path: string, bytes: Uint8Array): void;
    lookupPath(path: string): { node: FileNode };
    isFile(mode: number): boolean;
}

interface Engine {
    FS: FileSystem;
    ENV: Record<string, string>;
    callMain(args: string[]): void;
    _basalt_web_draw?(): void;
    _basalt_web_rescue(): void;
}

declare function createEngine(options: {
    host: Host;
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): unknown;
    preRun: ((module: Engine) => void)[];
    printErr(text: string): void;
}): Promise<Engine>;
