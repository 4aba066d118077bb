#include <stdio.h>
typedef struct {
    double time;
    long machine;
} Event;
static Event heap[501];
static long size, seed = 1, counts[501];
static double delay(void) {
    seed = seed * 16807 % 2147483647;
    return seed / 2147483647.0;
}
static void push(Event event) {
    long i = ++size;
    for (; i > 1 && heap[i / 2].time > event.time; i /= 2)
        heap[i] = heap[i / 2];
    heap[i] = event;
}
static Event pop(void) {
    const Event first = heap[1], last = heap[size--];
    long i = 1;
    for (long j = 2; j <= size; i = j, j *= 2) {
        if (j < size && heap[j + 1].time < heap[j].time)
            j++;
        if (!(heap[j].time < last.time))
            break;
        heap[i] = heap[j];
    }
    heap[i] = last;
    return first;
}
int main(void) {
    long n;
    Event event = {0, 0};
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long machine = 1; machine <= 500; machine++)
        push((Event){delay(), machine});
    while (n--) {
        event = pop();
        counts[event.machine]++;
        event.time += delay();
        push(event);
    }
    printf("?  %ld  %ld \n", (long)event.time, counts[7]);
}
