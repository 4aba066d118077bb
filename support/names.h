// A map from names to indexes. All zeroes is empty. It borrows its keys.
#ifndef BASALT_SUPPORT_NAMES_H
#define BASALT_SUPPORT_NAMES_H

#include "support/arena.h"

typedef struct NameSlot {
    const char *name;
    uint32_t index;
} NameSlot;

typedef struct Names {
    NameSlot *slots;
    uint32_t count, capacity;
} Names;

// Returns NO_INDEX for an unknown name.
uint32_t names_find(const Names *names, const char *name);
void names_put(Arena *arena, Names *names, const char *name, uint32_t index);

#endif
