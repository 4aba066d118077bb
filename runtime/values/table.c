#include "runtime/values/table.h"

#include <string.h>

// By the hash of Fowler, Noll and Vo.
static BasaltEntry **bucket_of(const BasaltTable *table, const char *key) {
    uint32_t hash = 2166136261U;
    for (; *key; key++)
        hash = (hash ^ (uint8_t)*key) * 16777619U;
    return &table->buckets[hash & (table->capacity - 1)];
}

void *basalt_table_find(const BasaltTable *table, const char *key) {
    for (const BasaltEntry *entry = table->count ? *bucket_of(table, key) : NULL; entry;
         entry = entry->next)
        if (strcmp(entry->key, key) == 0)
            return entry->value;
    return NULL;
}

static void enter_in_table(BasaltTable *table, BasaltEntry *entry) {
    BasaltEntry **bucket = bucket_of(table, entry->key);
    entry->next = *bucket;
    *bucket = table->entries[table->count++] = entry;
}

static void grow_table(BasaltRuntime *rt, BasaltTable *table) {
    const BasaltTable old = *table;
    const size_t capacity = old.capacity ? 2 * old.capacity : 8;
    BasaltEntry **both = basalt_allocate(rt, BASALT_NOWHERE, 2 * capacity * sizeof *both);
    *table = (BasaltTable){both, both + capacity, 0, capacity};
    for (size_t i = 0; i < old.count; i++)
        enter_in_table(table, old.entries[i]);
    basalt_deallocate(rt, old.entries, 2 * old.capacity * sizeof *both);
}

void *basalt_table_add(BasaltRuntime *rt, BasaltTable *table, const char *key, size_t size) {
    void *found = basalt_table_find(table, key);
    if (found)
        return found;
    if (table->count == table->capacity)
        grow_table(rt, table);
    const size_t length = strlen(key), head = (sizeof(BasaltEntry) + length + 8) / 8 * 8;
    BasaltEntry *entry = basalt_allocate(rt, BASALT_NOWHERE, head + size);
    entry->value = (char *)entry + head;
    entry->size = head + size;
    memcpy(entry->key, key, length + 1);
    enter_in_table(table, entry);
    return entry->value;
}

void basalt_table_clear(BasaltRuntime *rt, BasaltTable *table) {
    for (size_t i = 0; i < table->count; i++)
        basalt_deallocate(rt, table->entries[i], table->entries[i]->size);
    basalt_deallocate(rt, table->entries, 2 * table->capacity * sizeof *table->entries);
    *table = (BasaltTable){NULL, NULL, 0, 0};
}
