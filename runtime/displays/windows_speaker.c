#include "runtime/displays/mixer.h"
#include "runtime/displays/speaker.h"
#include "runtime/os/windows_base.h"

#include <mmsystem.h>
#include <stdatomic.h>

enum { BASALT_SOUND_BLOCKS = 4, BASALT_BLOCK_SAMPLES = 768 };

typedef struct BasaltWaveOut {
    HWAVEOUT device;
    HANDLE thread, block_is_done;
    SRWLOCK lock;
    WAVEHDR blocks[BASALT_SOUND_BLOCKS];
    BasaltOscillator oscillators[BASALT_VOICE_COUNT];
    int16_t samples[BASALT_SOUND_BLOCKS][BASALT_BLOCK_SAMPLES];
    atomic_bool must_close;
} BasaltWaveOut;

static DWORD WINAPI feed_wave_out(void *speaker) {
    BasaltWaveOut *out = speaker;
    for (int next = 0; !out->must_close;) {
        WAVEHDR *block = &out->blocks[next];
        if (block->dwFlags & WHDR_INQUEUE) {
            WaitForSingleObject(out->block_is_done, 50);
            continue;
        }
        AcquireSRWLockExclusive(&out->lock);
        basalt_mix_voices(out->oscillators, out->samples[next], BASALT_BLOCK_SAMPLES);
        ReleaseSRWLockExclusive(&out->lock);
        if (waveOutWrite(out->device, block, sizeof *block) != MMSYSERR_NOERROR)
            break;
        next = (next + 1) % BASALT_SOUND_BLOCKS;
    }
    return 0;
}

static void *open_wave_out(const char **problem) {
    static BasaltWaveOut out;
    const WAVEFORMATEX format = {
        WAVE_FORMAT_PCM, 1, BASALT_SAMPLE_RATE, 2 * BASALT_SAMPLE_RATE, 2, 16, 0};
    (void)problem;
    out.must_close = false;
    out.block_is_done =
        out.block_is_done ? out.block_is_done : CreateEventW(NULL, false, false, NULL);
    if (waveOutOpen(&out.device, WAVE_MAPPER, &format, (DWORD_PTR)out.block_is_done, 0,
                    CALLBACK_EVENT) != MMSYSERR_NOERROR)
        return NULL;
    for (int i = 0; i < BASALT_SOUND_BLOCKS; i++) {
        out.blocks[i] =
            (WAVEHDR){.lpData = (char *)out.samples[i], .dwBufferLength = sizeof out.samples[i]};
        waveOutPrepareHeader(out.device, &out.blocks[i], sizeof out.blocks[i]);
    }
    out.thread = CreateThread(NULL, 0, feed_wave_out, &out, 0, NULL);
    return &out;
}

static void close_wave_out(void *speaker) {
    BasaltWaveOut *out = speaker;
    out->must_close = true;
    WaitForSingleObject(out->thread, INFINITE);
    CloseHandle(out->thread);
    waveOutReset(out->device);
    for (int i = 0; i < BASALT_SOUND_BLOCKS; i++)
        waveOutUnprepareHeader(out->device, &out->blocks[i], sizeof out->blocks[i]);
    waveOutClose(out->device);
}

static void play_on_wave_out(void *speaker, int voice, BasaltTone tone) {
    BasaltWaveOut *out = speaker;
    AcquireSRWLockExclusive(&out->lock);
    basalt_queue_tone(&out->oscillators[voice], tone);
    ReleaseSRWLockExclusive(&out->lock);
}

static void stop_wave_out(void *speaker, int voice) {
    BasaltWaveOut *out = speaker;
    AcquireSRWLockExclusive(&out->lock);
    out->oscillators[voice].count = 0;
    ReleaseSRWLockExclusive(&out->lock);
}

const BasaltSpeaker *basalt_speaker(void) {
    static const BasaltSpeaker speaker = {open_wave_out, close_wave_out, play_on_wave_out,
                                          stop_wave_out};
    return &speaker;
}
