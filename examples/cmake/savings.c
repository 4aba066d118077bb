#include "grow.h"

#include <stdio.h>

int main(void) {
    grow_variables variables = {.v_amount = 1000, .v_rate = 7, .v_years = 10};
    BasaltError error;
    if (grow(NULL, &variables, &error) != BASALT_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    printf("1000 grows to %.2f\n", variables.v_amount);
    return 0;
}
