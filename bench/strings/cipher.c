#include <stdio.h>
#include <string.h>
int main(void) {
    char message[] = "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG", coded[sizeof message] = "";
    const char *key = "BASALT";
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        for (int i = 0, k = 0; message[i]; i++) {
            int c = (unsigned char)message[i];
            if (c != ' ') {
                c += key[k] - 'A';
                k = key[k + 1] ? k + 1 : 0;
                if (c > 'Z')
                    c -= 26;
            }
            coded[i] = (char)c;
        }
        memcpy(message, coded, sizeof message);
    }
    printf("? %s\n", message);
}
