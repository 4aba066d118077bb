#include "roman.h"

#include <stdio.h>
#include <stdlib.h>

int main(void) {
    BasaltTextVariable numeral = {NULL, NULL};
    BasaltError error;
    if (roman_call_numeral(NULL, NULL, 1994, &numeral, &error) != BASALT_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf("1994 is %s\n", numeral.text);
    free(numeral.owned);
    return 0;
}
