#include "support/graph.h"
#include "support/names.h"
#include "tests/support/command.h"

TestSuite(support, SANDBOX);

Test(support, vectors_keep_their_items_as_they_grow) {
    Indexes first = {0}, second = {0};
    for (uint32_t i = 0; i < 50000; i++) {
        PUSH(test_arena(), first, i);
        PUSH(test_arena(), second, 2 * i);
    }
    uint32_t wrong = 0;
    for (uint32_t i = 0; i < 50000; i++)
        wrong += first.items[i] != i || second.items[i] != 2 * i;
    cr_expect_eq(wrong, 0);
}

static void ask_for_too_much(void *heap) {
    arena_allocate(arena_create(heap), SIZE_MAX, 2);
}

Test(support, running_out_of_memory_frees_only_the_new_arenas) {
    Heap heap = {0};
    const Arena *older = arena_create(&heap);
    cr_expect_not(heap_try(&heap, ask_for_too_much, &heap));
    cr_expect_eq(heap.arenas, older);
    heap_release(&heap);
    cr_expect_null(heap.arenas);
}

Test(support, names_are_found_after_the_table_grows) {
    Names names = {0};
    for (uint32_t i = 0; i < 1000; i++)
        names_put(test_arena(), &names, FORMAT("N%u", i), i);
    cr_expect_eq(names_find(&names, "N7"), 7);
    cr_expect_eq(names_find(&names, "N999"), 999);
    cr_expect_eq(names_find(&names, "N1000"), NO_INDEX);
}

Test(support, components_are_named_by_their_way_in) {
    Edge list[] = {{0, 2}, {2, 1}, {1, 2}, {1, 3}};
    const Graph graph =
        graph_build(test_arena(), 4, &(Edges){list, COUNT_OF(list), COUNT_OF(list)});
    const uint32_t whole[] = {0, 2, 2, 3}, without_two[] = {0, 1, NO_INDEX, 3};
    cr_expect_arr_eq(graph_components(test_arena(), &graph, NULL), whole, sizeof whole);
    cr_expect_arr_eq(graph_components(test_arena(), &graph, (bool[]){false, false, true, false}),
                     without_two, sizeof whole);
}
