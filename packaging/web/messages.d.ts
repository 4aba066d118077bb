// What passes between a page and its worker.

/** By path. A folder is null. */
type Files = Map<string, Uint8Array | null>;

interface StartMessage {
    type: "start";
    code: WebAssembly.Module;
    args: string[];
    files: Files;
    /** All of standard input, for a run that nobody watches. */
    input?: Uint8Array;
    environment?: Record<string, string>;
}

type PageMessage = StartMessage | { type: "line"; text: string } | { type: "event"; event: number[] };

interface Tone {
    voice: number;
    frequency: number;
    seconds: number;
    level: number;
    isNoise: boolean;
}

interface Frame {
    pixels: ArrayBuffer;
    width: number;
    text: string;
}

type WorkerMessage =
    | { type: "text"; text: string }
    | { type: "error"; text: string }
    | { type: "prompt" }
    | ({ type: "frame" } & Frame)
    | { type: "photograph"; attributes: Uint8Array; width: number }
    | ({ type: "tone" } & Tone)
    | { type: "hush"; voice: number }
    | { type: "files"; changed: Files; removed: string[] }
    | { type: "exit"; status: number };

/** Both are compressed with gzip, and then in base64. The build writes them. */
declare const ENGINE: { script: string; code: string };
/** By name, in base64. */
declare const EXAMPLES: Record<string, string>;
