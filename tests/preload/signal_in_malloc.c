// For LD_PRELOAD. While the terminal is in raw mode, raises the signal RAISED from inside malloc,
// and aborts if its handler uses the heap too, as that would corrupt a real one.
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

void *glibc_malloc(size_t size) __asm__("__libc_malloc");
void *glibc_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *glibc_realloc(void *block, size_t size) __asm__("__libc_realloc");
void glibc_free(void *block) __asm__("__libc_free");

#ifndef RAISED
#define RAISED SIGTSTP
#endif

// Only large blocks raise the signal, so that the test's program chooses the moment.
enum { LEAST_RAISING_SIZE = 100000 };

static volatile sig_atomic_t is_inside;

static void enter_heap(size_t size) {
    struct termios modes;
    if (is_inside)
        abort();
    if (size < LEAST_RAISING_SIZE || tcgetattr(STDIN_FILENO, &modes) != 0 || modes.c_lflag & ICANON)
        return;
    is_inside = true;
    raise(RAISED);
    is_inside = false;
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's are reserved names
void *malloc(size_t size) {
    enter_heap(size);
    return glibc_malloc(size);
}

void *calloc(size_t count, size_t size) {
    enter_heap(count * size);
    return glibc_calloc(count, size);
}

void *realloc(void *block, size_t size) {
    enter_heap(size);
    return glibc_realloc(block, size);
}

void free(void *block) {
    enter_heap(0);
    glibc_free(block);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
