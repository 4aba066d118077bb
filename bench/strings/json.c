#include <stdio.h>
static const char *const texts[] = {
    "{'id':17,'tags':['red','green',[1,2,30]],'size':{'w':640,'h':480}}",
    "[{'a':[5,6,{'b':70}]},'basic',1964,[[8],[9,10]],{'long':'name','n':3}]"};
static const char *next;
static long sum, values;
static void skip_string(void) {
    do
        next++;
    while (*next != '\'');
    next++;
}
static void parse_value(void) {
    values++;
    if (*next == '{') {
        do {
            next++;
            skip_string();
            next++;
            parse_value();
        } while (*next == ',');
        next++;
    } else if (*next == '[') {
        do {
            next++;
            parse_value();
        } while (*next == ',');
        next++;
    } else if (*next == '\'') {
        skip_string();
    } else {
        long number = 0;
        while (*next >= '0' && *next <= '9')
            number = number * 10 + *next++ - '0';
        sum += number;
    }
}
int main(void) {
    long count;
    if (scanf("%ld", &count) != 1)
        return 1;
    for (long i = 1; i <= count; i++) {
        next = texts[i % 2];
        parse_value();
    }
    printf("?  %ld  %ld \n", sum % 1000003, values);
}
