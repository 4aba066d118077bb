// The PC's voices, through Web Audio. A browser keeps it silent until the first key or touch.

class Speaker {
    constructor() {
        /** @type {AudioContext | undefined} */
        this.context = undefined;
        /** @type {AudioBuffer | undefined} */
        this.noise = undefined;
        /** @type {Map<number, {endsAt: number, output: GainNode}>} */
        this.voices = new Map();
    }

    resume() {
        this.context?.resume();
    }

    /** @param {AudioContext} context @param {Tone} tone */
    sourceOf(context, tone) {
        if (!tone.isNoise) return new OscillatorNode(context, { type: "square", frequency: tone.frequency });
        if (!this.noise) {
            this.noise = context.createBuffer(1, 32768, 8000);
            this.noise.copyToChannel(
                Float32Array.from({ length: 32768 }, () => (Math.random() < 0.5 ? -1 : 1)),
                0,
            );
        }
        return new AudioBufferSourceNode(context, {
            buffer: this.noise,
            loop: true,
            playbackRate: tone.frequency / 8000,
        });
    }

    /** @param {Tone} tone */
    play(tone) {
        this.context ??= new AudioContext();
        const context = this.context;
        if (context.state !== "running" && !navigator.userActivation?.hasBeenActive) return;
        const voice = this.voices.get(tone.voice) ?? { endsAt: 0, output: new GainNode(context) };
        const start = Math.max(voice.endsAt, context.currentTime);
        voice.endsAt = start + tone.seconds;
        this.voices.set(tone.voice, voice);
        if (tone.level === 0) return;
        const source = this.sourceOf(context, tone);
        source
            .connect(new GainNode(context, { gain: tone.level }))
            .connect(voice.output)
            .connect(context.destination);
        source.start(start);
        source.stop(voice.endsAt);
    }

    /** @param {number} voice */
    hush(voice) {
        this.voices.get(voice)?.output.disconnect();
        this.voices.delete(voice);
    }

    hushAll() {
        for (const voice of this.voices.keys()) this.hush(voice);
    }
}
