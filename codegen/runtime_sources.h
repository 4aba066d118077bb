// The text of the runtime's files, which the build embeds with embed.sh.
#ifndef BASALT_CODEGEN_RUNTIME_SOURCES_H
#define BASALT_CODEGEN_RUNTIME_SOURCES_H

typedef struct RuntimeSource {
    const char *name; // NULL after the last
    const unsigned char *text;
} RuntimeSource;

extern const RuntimeSource runtime_sources[];

#endif
