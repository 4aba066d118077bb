// Memory for everything that is built from source text.
//
// Allocation never returns NULL. When memory runs out it unwinds to the nearest heap_try, which
// frees the arenas made since, so the code in between needs no checks.
#ifndef BASALT_SUPPORT_ARENA_H
#define BASALT_SUPPORT_ARENA_H

#include "runtime/core/base.h"

#include <setjmp.h>
#include <stdarg.h>

typedef struct Arena Arena;

// All zeroes is an empty heap.
typedef struct Heap {
    Arena *arenas;
    jmp_buf *trap;
    uint64_t arenas_made;
    size_t used, limit; // in bytes; a limit of 0 is none
} Heap;

// Runs `body`, and returns false if memory ran out.
bool heap_try(Heap *heap, void (*body)(void *), void *argument);
_Noreturn void heap_exhausted(Heap *heap);
void heap_release(Heap *heap);

Arena *arena_create(Heap *heap);
Heap *arena_heap(const Arena *arena);
// A short-lived arena on the same heap.
Arena *arena_beside(const Arena *arena);
// Makes the arena outlast a failed heap_try.
void arena_keep(Arena *arena);
void arena_destroy(Arena *arena);

// Zeroed memory.
void *arena_allocate(Arena *arena, size_t count, size_t size);
// For a large block of which little is likely to be used.
void *arena_allocate_uncleared(Arena *arena, size_t size);
char *arena_copy(Arena *arena, const char *bytes, size_t length);
BASALT_PRINTF(2, 0) char *arena_vformat(Arena *arena, const char *format, va_list arguments);
BASALT_PRINTF(2, 3) char *arena_format(Arena *arena, const char *format, ...);
// Makes room for `wanted` items. Pointers into the old ones go stale.
void *arena_reserve(Arena *arena, void *items, uint32_t *capacity, size_t wanted, size_t size);

#define NEW_ARRAY(arena, Type, count) ((Type *)arena_allocate(arena, count, sizeof(Type)))
#define NEW(arena, Type) NEW_ARRAY(arena, Type, 1)
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// A growing array. All zeroes is empty.
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        uint32_t count, capacity;                                                                  \
    }

// The value must not itself push to the vector.
#define PUSH(arena, vector, ...)                                                                   \
    ((vector).items = arena_reserve(arena, (vector).items, &(vector).capacity,                     \
                                    (size_t)(vector).count + 1, sizeof *(vector).items),           \
     (vector).items[(vector).count] = (__VA_ARGS__), (vector).count++)

// An index that refers to nothing.
#define NO_INDEX UINT32_MAX

typedef VECTOR(uint32_t) Indexes;
typedef VECTOR(const char *) Strings;

// The place of `index` in the list, or NO_INDEX.
uint32_t indexes_find(const Indexes *indexes, uint32_t index);
bool indexes_contain(const Indexes *indexes, uint32_t index);
// The place of `index` in the list, at whose end it is put if it is new.
uint32_t indexes_add(Arena *arena, Indexes *indexes, uint32_t index);
// The position of the first item that is not below `index`, in a list that rises.
uint32_t indexes_search(const Indexes *indexes, uint32_t index);

// Text under construction, zero-ended once anything has been added.
typedef VECTOR(char) Buffer;

void buffer_add(Arena *arena, Buffer *buffer, const char *bytes, size_t length);
BASALT_PRINTF(3, 0)
void buffer_vformat(Arena *arena, Buffer *buffer, const char *format, va_list arguments);
BASALT_PRINTF(3, 4) void buffer_format(Arena *arena, Buffer *buffer, const char *format, ...);
BasaltText buffer_text(const Buffer *buffer);

#endif
