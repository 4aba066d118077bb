#include <stdio.h>
#include <string.h>
static const char *const dates[] = {"17-MAR-1984", "1-JAN-2000", "13-OCT-1307", "25-DEC-800",
                                    "4-JUL-1776",  "9-NOV-1989", "29-FEB-1996", "13-AUG-1982"};
static const char months[] = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
static const long shifts[] = {0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4};
static const char *next, *word;
static size_t take_word(void) {
    word = next;
    while (*next && *next != '-')
        next++;
    return (size_t)(next++ - word);
}
static long take_number(void) {
    long value = 0;
    for (size_t i = 0, length = take_word(); i < length; i++)
        value = value * 10 + word[i] - '0';
    return value;
}
static long weekday(const char *date) {
    next = date;
    const long day = take_number();
    const size_t length = take_word();
    long month = 0;
    while (month < 11 && (length != 3 || memcmp(months + 3 * month, word, 3) != 0))
        month++;
    const long year = take_number() - (month < 2);
    return (year + year / 4 - year / 100 + year / 400 + shifts[month] + day) % 7;
}
int main(void) {
    long count, fridays = 0, total = 0;
    if (scanf("%ld", &count) != 1)
        return 1;
    for (long i = 1; i <= count; i++) {
        const long day = weekday(dates[i % 8]);
        fridays += day == 5;
        total += day;
    }
    printf("?  %ld  %ld \n", fridays, total);
}
