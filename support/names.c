#include "support/names.h"

#include <string.h>

static NameSlot *slot_of(const Names *names, const char *name) {
    uint32_t hash = 2166136261U; // FNV-1a
    for (const char *c = name; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 16777619U;
    for (;; hash++) {
        NameSlot *slot = &names->slots[hash & (names->capacity - 1)];
        if (!slot->name || strcmp(slot->name, name) == 0)
            return slot;
    }
}

uint32_t names_find(const Names *names, const char *name) {
    const NameSlot *slot = names->count ? slot_of(names, name) : NULL;
    return slot && slot->name ? slot->index : NO_INDEX;
}

static void grow(Arena *arena, Names *names) {
    Names grown = {.count = names->count, .capacity = names->capacity ? names->capacity * 2 : 16};
    grown.slots = NEW_ARRAY(arena, NameSlot, grown.capacity);
    for (uint32_t i = 0; i < names->capacity; i++)
        if (names->slots[i].name)
            *slot_of(&grown, names->slots[i].name) = names->slots[i];
    *names = grown;
}

void names_put(Arena *arena, Names *names, const char *name, uint32_t index) {
    if (names->count >= names->capacity / 2)
        grow(arena, names);
    NameSlot *slot = slot_of(names, name);
    names->count += !slot->name;
    *slot = (NameSlot){name, index};
}
