#include <stdio.h>
#include <string.h>
static long strip(const char *page, char *plain) {
    char open[21][16] = {""};
    long depth = 0, in_order = 0;
    for (; *page; page++) {
        if (*page != '<') {
            *plain++ = *page;
            continue;
        }
        char tag[16] = "";
        for (int length = 0; *++page != '>';)
            tag[length++] = *page;
        if (tag[0] != '/')
            memcpy(open[++depth], tag, sizeof tag);
        else
            in_order += strcmp(tag + 1, open[depth--]) == 0;
    }
    *plain = '\0';
    return in_order;
}
int main(void) {
    char plain[100] = "";
    long n, total = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    while (n--)
        total += strip("<HTML><BODY><P>SOME <B>BOLD</B> AND <EM>LOUD "
                       "<I>TEXT</EM></I></P><P>MORE</P></BODY></HTML>",
                       plain);
    printf("?  %ld %s\n", total, plain);
}
