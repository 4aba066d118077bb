#include "support/arena.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Anything larger gets a block to itself, which a vector can then grow in place.
// Under AddressSanitizer everything does, so that it can see an overrun.
#if defined(__SANITIZE_ADDRESS__) || defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
enum { LARGEST_SHARED = 0, SHARED_BLOCK_SIZE = 1 };
#else
enum { LARGEST_SHARED = 4096, SHARED_BLOCK_SIZE = 32768 };
#endif

enum { FIRST_BLOCK_SIZE = 1024 };

typedef struct Block {
    struct Block *next, **link;
    alignas(max_align_t) char bytes[];
} Block;

struct Arena {
    Heap *heap;
    Arena *next, **link;
    uint64_t serial; // 0 once kept
    Block *blocks;
    char *free_bytes;
    size_t free_count, size;
};

static void destroy_arenas_from(Heap *heap, uint64_t first_serial) {
    for (Arena *arena = heap->arenas, *next = NULL; arena; arena = next) {
        next = arena->next;
        if (arena->serial >= first_serial)
            arena_destroy(arena);
    }
}

bool heap_try(Heap *heap, void (*body)(void *), void *argument) {
    jmp_buf trap;
    jmp_buf *const outer = heap->trap;
    const uint64_t first_serial = heap->arenas_made + 1;
    heap->trap = &trap;
    if (setjmp(trap) != 0) {
        heap->trap = outer;
        destroy_arenas_from(heap, first_serial);
        return false;
    }
    body(argument);
    heap->trap = outer;
    return true;
}

void heap_exhausted(Heap *heap) {
    longjmp(*heap->trap, 1);
}

void heap_release(Heap *heap) {
    destroy_arenas_from(heap, 0);
}

Arena *arena_create(Heap *heap) {
    Arena *arena = malloc(sizeof *arena);
    if (!arena)
        heap_exhausted(heap);
    *arena = (Arena){
        .heap = heap, .next = heap->arenas, .link = &heap->arenas, .serial = ++heap->arenas_made};
    if (arena->next)
        arena->next->link = &arena->next;
    heap->arenas = arena;
    return arena;
}

Heap *arena_heap(const Arena *arena) {
    return arena->heap;
}

Arena *arena_beside(const Arena *arena) {
    return arena_create(arena->heap);
}

void arena_keep(Arena *arena) {
    arena->serial = 0;
}

void arena_destroy(Arena *arena) {
    if (!arena)
        return;
    for (Block *block = arena->blocks, *next = NULL; block; block = next) {
        next = block->next;
        free(block);
    }
    arena->heap->used -= arena->size;
    *arena->link = arena->next;
    if (arena->next)
        arena->next->link = arena->link;
    free(arena);
}

static char *link_block(Block *block) {
    *block->link = block;
    if (block->next)
        block->next->link = &block->next;
    return block->bytes;
}

static void count_bytes(Arena *arena, size_t size) {
    Heap *heap = arena->heap;
    if (heap->limit && heap->used + size > heap->limit)
        heap_exhausted(heap);
    heap->used += size;
    arena->size += size;
}

static char *add_block(Arena *arena, size_t size, bool clears) {
    count_bytes(arena, size);
    Block *block = clears ? calloc(1, sizeof *block + size) : malloc(sizeof *block + size);
    if (!block)
        heap_exhausted(arena->heap);
    block->next = arena->blocks;
    block->link = &arena->blocks;
    return link_block(block);
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    if (size > 0 && count > SIZE_MAX / 2 / size)
        heap_exhausted(arena->heap);
    if (count * size > LARGEST_SHARED)
        return add_block(arena, count * size, true);
    const size_t grain = sizeof(int64_t), rounded = (count * size + grain - 1) / grain * grain;
    if (rounded >= arena->free_count) {
        // Most arenas stay small, and a typed line makes several.
        const size_t wanted = arena->size + rounded + FIRST_BLOCK_SIZE,
                     room = wanted < SHARED_BLOCK_SIZE ? wanted : SHARED_BLOCK_SIZE;
        arena->free_bytes = add_block(arena, room, true);
        arena->free_count = room;
    }
    arena->free_bytes += rounded;
    arena->free_count -= rounded;
    return arena->free_bytes - rounded;
}

void *arena_allocate_uncleared(Arena *arena, size_t size) {
    return add_block(arena, size, false);
}

void *arena_reserve(Arena *arena, void *items, uint32_t *capacity, size_t wanted, size_t size) {
    if (wanted <= *capacity)
        return items;
    if (wanted > INT32_MAX)
        heap_exhausted(arena->heap);
    const size_t old_size = *capacity * size, new_capacity = wanted + wanted / 2 + 3;
    if (old_size > LARGEST_SHARED) {
        count_bytes(arena, new_capacity * size - old_size);
        Block *block =
            realloc((char *)items - offsetof(Block, bytes), sizeof *block + new_capacity * size);
        if (!block)
            heap_exhausted(arena->heap);
        items = link_block(block);
    } else {
        void *moved = arena_allocate(arena, new_capacity, size);
        items = old_size ? memcpy(moved, items, old_size) : moved;
    }
    *capacity = (uint32_t)new_capacity;
    return items;
}

uint32_t indexes_find(const Indexes *indexes, uint32_t index) {
    for (uint32_t i = 0; i < indexes->count; i++)
        if (indexes->items[i] == index)
            return i;
    return NO_INDEX;
}

bool indexes_contain(const Indexes *indexes, uint32_t index) {
    return indexes_find(indexes, index) != NO_INDEX;
}

uint32_t indexes_add(Arena *arena, Indexes *indexes, uint32_t index) {
    const uint32_t place = indexes_find(indexes, index);
    return place != NO_INDEX ? place : PUSH(arena, *indexes, index);
}

uint32_t indexes_search(const Indexes *indexes, uint32_t index) {
    uint32_t low = 0, high = indexes->count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (indexes->items[middle] < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

char *arena_copy(Arena *arena, const char *bytes, size_t length) {
    char *copy = arena_allocate(arena, length + 1, 1);
    return length ? memcpy(copy, bytes, length) : copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    Buffer buffer = {0};
    buffer_vformat(arena, &buffer, format, arguments);
    return buffer.items;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

static char *buffer_extend(Arena *arena, Buffer *buffer, size_t length) {
    buffer->items =
        arena_reserve(arena, buffer->items, &buffer->capacity, buffer->count + length + 1, 1);
    buffer->count += (uint32_t)length;
    buffer->items[buffer->count] = '\0';
    return buffer->items + buffer->count - length;
}

void buffer_add(Arena *arena, Buffer *buffer, const char *bytes, size_t length) {
    char *end = buffer_extend(arena, buffer, length);
    if (length)
        memcpy(end, bytes, length);
}

void buffer_vformat(Arena *arena, Buffer *buffer, const char *format, va_list arguments) {
    char small[256];
    va_list again;
    va_copy(again, arguments);
    const size_t length = (size_t)vsnprintf(small, sizeof small, format, again);
    va_end(again);
    if (length < sizeof small)
        buffer_add(arena, buffer, small, length);
    else
        vsnprintf(buffer_extend(arena, buffer, length), length + 1, format, arguments);
}

void buffer_format(Arena *arena, Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(arena, buffer, format, arguments);
    va_end(arguments);
}

BasaltText buffer_text(const Buffer *buffer) {
    return (BasaltText){buffer->items ? buffer->items : "", buffer->count};
}
