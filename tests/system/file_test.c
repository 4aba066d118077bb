// Files as people save them.
#include "support/ascii.h"
#include "tests/support/command.h"

TestSuite(files, SANDBOX);

// `form` is a shell filter that makes the variant from clean text.
static void expect_same_as_clean(const char *form, const char *flags) {
    write_file("clean", "1 GOTO 3\n2 PRINT \"no\"\n3 PRINT \"café\", 1 + 2\n");
    write_file("renumbered", "10 GOTO 30\n20 PRINT \"no\"\n30 PRINT \"café\", 1 + 2\n");
    expect_output(FORMAT("{ %s; } <clean >p.bas && { %s; } <renumbered >wanted", form, form), "");
    expect_output(FORMAT("basalt %s p.bas", flags), "café3\n");
    expect_output(FORMAT("printf 'LOAD \"p.bas\"\\nRUN\\n' | basalt %s", flags), "café3\n");
    expect_output(FORMAT("basalt build %s p.bas && ./p", flags), "café3\n");
    expect_output(FORMAT("basalt renum %s p.bas && cmp p.bas wanted", flags), "");
}

Test(files, every_encoding_reads_and_renumbers_alike) {
    static const char *const forms[] = {
        "printf '\\357\\273\\277'; cat", "printf '\\377\\376'; iconv -t UTF-16LE",
        "printf '\\376\\377'; iconv -t UTF-16BE", "iconv -t WINDOWS-1252",
        "sed 's/$/\\r/' | iconv -t UTF-16; printf '\\032\\0'"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        expect_same_as_clean(forms[i], "");
    expect_same_as_clean("iconv -t UTF-16LE", "--encoding UTF-16LE");
    expect_same_as_clean("iconv -t UTF-32", "--encoding UTF-32");
    expect_same_as_clean(forms[0], "--encoding utf-8");
    expect_same_as_clean("iconv -t CP437", "--encoding CP437");
    expect_same_as_clean("iconv -t MACINTOSH", "--encoding macintosh");
}

Test(files, every_layout_reads_and_renumbers_alike) {
    static const char *const forms[] = {"sed 's/$/\\r/'",
                                        "tr '\\n' '\\r'",
                                        "head -c -1",
                                        "cat; printf '\\032'",
                                        "cat; printf '\\0\\0\\0'",
                                        "cat; printf '\\032left over\\377'",
                                        "sed 's/^/\\n  \\t/; s/$/ /'",
                                        "sed 's/ /\\t/g'",
                                        "sed 's/ /\\xC2\\xA0/g'",
                                        "sed 's/\"\\([^\"]*\\)\"/“\\1”/'",
                                        "sed 's/\"\\([^\"]*\\)\"/“\\1”/' | iconv -t WINDOWS-1252",
                                        "echo '#!/usr/bin/env basalt'; cat"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        expect_same_as_clean(forms[i], "");
}

Test(files, tinybc_is_in_code_page_850) {
    write_file("p.bas", "1 PR \"\xC9\x82\x81\"\n");
    expect_output("basalt p.bas", "╔éü\n");
    expect_output("basalt build - -o p <p.bas && ./p", "╔éü\n");
}

Test(files, boxes_in_code_page_437_do_not_count_against_gwbasic) {
    write_file("p.bas", "1 DEFINT A\n2 PRINT \"\xDA\xC4\"\n3 PRINT \"\xC0\xD9\"\n");
    expect_output("basalt --quiet p.bas", "┌─\n└┘\n");
}

Test(files, bytes_that_only_happen_to_be_utf8_are_in_the_code_page) {
    write_file("p.bas", "1 DEFINT A\n2 PRINT \"\xC4\xB3\"\n");
    expect_output("basalt --quiet p.bas", "─│\n");
    write_file("p.bas", "1 DEFINT A\n2 PRINT \"é\": REM 😀\n");
    expect_output("basalt --quiet p.bas", "é\n");
}

Test(files, save_writes_back_in_the_form_that_was_loaded) {
    write_file("p.bas", "#!/usr/bin/env basalt\r\n1 PRINT \"\xE9\x80\"\r\n");
    expect_output("printf 'RENUM\\nSAVE\\n' | basalt -i p.bas", "");
    cr_expect_str_eq(read_file("p.bas"), "#!/usr/bin/env basalt\r\n10 PRINT \"\xE9\x80\"\r\n");
    expect_failure("printf '10 PRINT π\\nSAVE\\n' | basalt -i p.bas", 0, "saving as UTF-8");
    expect_output("basalt p.bas", "3.14159265358979\n");
}

Test(files, save_keeps_the_unnumbered_lines_of_the_file_it_replaces) {
    write_file("p.bas", "REM a title\nLET n = 2\n10 PRINT n\nRUN\n");
    expect_output("printf '20 END\nSAVE\n' | basalt -i p.bas", "2\n");
    cr_expect_str_eq(read_file("p.bas"), "REM a title\nLET n = 2\n10 PRINT n\n20 END\nRUN\n");
    expect_output("printf 'NEW\n1 END\nSAVE p.bas\n' | basalt -i p.bas && cat p.bas", "2\n1 END\n");
    expect_failure("echo LIST >>p.bas; echo SAVE | basalt -i p.bas", 1, "which SAVE would drop");
}

Test(files, renum_follows_jumps_in_the_unnumbered_lines_that_save_keeps) {
    write_file("p.bas", "GOSUB 2\n1 END\n2 RETURN\n");
    expect_output("printf 'RENUM\nSAVE\n' | basalt -i p.bas && cat p.bas",
                  "GOSUB 20\n10 END\n20 RETURN\n");
    write_file("p.bas", "My title\n1 GOTO 1\n");
    expect_output("printf 'RENUM\nSAVE\n' | basalt -i p.bas; cat p.bas", "My title\n10 GOTO 10\n");
}

Test(files, odd_file_names_stay_text) {
    write_file("it's \"$HOME\" `id` \\ é.bas", "10 PRINT 1 / 0\n");
    expect_failure("basalt *.bas", 1, "it's \"$HOME\" `id` \\ é.bas:1: error");
    expect_failure("basalt build *.bas && ./*é", 1, "it's \"$HOME\" `id` \\ é.bas:1: error");
    expect_output("printf 'LOAD %s\\nLIST\\n' *.bas | basalt", "10 PRINT 1 / 0\n");
}

Test(files, binaries_are_named_in_one_line) {
    static const struct {
        BasaltText bytes;
        const char *words;
    } samples[] = {{{"\xFF\x7A\x12\x0A\0\x91 \x22hi", 10}, "damaged"},
                   {{"\x01\x08\x0C\x08\x0A\0\x99\x22HI\x22\0\0\0", 14}, "tokenised Commodore"},
                   {{"\177ELF\2\1\1\0\0\0x", 11}, "binary file"},
                   {{"\xFF\xFE\0\xD8x\0", 6}, "not valid UTF-16LE"}};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        write_bytes("p.bas", samples[i].bytes);
        expect_failure("basalt p.bas", 1, samples[i].words);
        expect_output("echo 'LOAD \"p.bas\"' | basalt 2>&1 | wc -l", "1\n");
    }
}

Test(files, replies_may_end_in_crlf_or_nothing) {
    write_file("p.bas", "10 INPUT A$,B: INPUT C: PRINT A$;B;C\n");
    expect_output(
        "printf ' X ,\\t+2 \\r\\n1E2' >in; basalt p.bas <in && basalt build p.bas && ./p <in",
        "? ? X 2  100 \n? ? X 2  100 \n");
    expect_output("printf '\\357\\273\\27710 PRINT 1\\r\\nLIST\\r\\n' | basalt", "10 PRINT 1\n");
}

Test(files, no_locale_changes_numbers) {
    write_file("p.bas", "10 INPUT a\n20 PRINT a / 7, \" \", 1.5e-30\n");
    write_file("host.c", "#include <basalt.h>\n#include <locale.h>\n#include <stdio.h>\n"
                         "static int put(void *u, const char *b, size_t n) { (void)u; fwrite(b, 1, "
                         "n, stdout); return 0; }\n"
                         "int main(void) { setlocale(LC_ALL, \"\"); printf(\"%g \", 0.5);\n"
                         "Basalt *b = basalt_create(&(BasaltConfig){.io.write = put}); "
                         "basalt_execute(b, \"PRINT 2.5e-30\"); basalt_destroy(b); }\n");
    expect_output("localedef -i de_DE -f UTF-8 ./de && cc $CFLAGS -I$BASALT_BUILD/include host.c "
                  "$BASALT_BUILD/lib/libbasalt.a -lm && "
                  "export LOCPATH=$PWD LC_ALL=de && ./a.out && echo 3.5 | basalt p.bas && basalt "
                  "build p.bas && echo 3.5 | ./p",
                  "0,5 2.5e-30\n0.5 1.5e-30\n0.5 1.5e-30\n");
}
