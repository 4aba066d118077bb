// A map from names to values of one size, which stay where they are and keep their order.
#ifndef BASALT_RUNTIME_VALUES_TABLE_H
#define BASALT_RUNTIME_VALUES_TABLE_H

#include "runtime/core/context.h"

typedef struct BasaltEntry {
    struct BasaltEntry *next; // in its bucket
    void *value;
    size_t size;
    char key[];
} BasaltEntry;

// All zeroes is empty.
typedef struct BasaltTable {
    BasaltEntry **entries, **buckets;
    size_t count, capacity;
} BasaltTable;

// Returns NULL if there is none.
BASALT_RT void *basalt_table_find(const BasaltTable *table, const char *key);
// The same, but it adds one of `size` zeroes if there is none.
BASALT_RT void *basalt_table_add(BasaltRuntime *rt, BasaltTable *table, const char *key,
                                 size_t size);
BASALT_RT void basalt_table_clear(BasaltRuntime *rt, BasaltTable *table);

#endif
