#include "frontend/analysis/foreign.h"

#include "support/ascii.h"

#include <string.h>

// The openings of statements, apart by '|'. A space stands for any blanks, or none.
static const struct {
    const char *name, *openings;
} others[] = {{"DEC's BASIC, with '\\' between statements",
               "\\ PRINT|\\ GOTO|\\ GO TO|\\ GOSUB|\\ NEXT|\\ IF|\\ FOR|\\ LET|\\ INPUT|\\ "
               "RETURN|\\ READ|\\ REM"},
              {"BBC BASIC", "DEF PROC|ENDPROC|VDU|GCOL|ENVELOPE"},
              {"Applesoft BASIC", "HOME|HTAB|VTAB|HGR|HPLOT|HCOLOR =|ONERR|INVERSE|PR #"},
              {"Atari BASIC", "GRAPHICS|SETCOLOR|DRAWTO|POSITION"},
              {"Sinclair BASIC", "PRINT AT|BORDER|PAPER|RANDOMIZE USR"},
              {"the TRS-80's BASIC", "PRINT @|PMODE|PCLS|CLOAD"},
              {"Commodore BASIC", "SYS|POKE 53280|POKE 53281"}};

static bool opens_with(const char *text, const char *opening) {
    for (; *opening && *opening != '|'; opening++) {
        if (*opening == ' ')
            text = skip_blanks(text);
        else if (ascii_upper(*text++) != *opening)
            return false;
    }
    // Unless it is the name of a variable.
    const char *next = skip_blanks(text);
    return (!is_letter(*text) || !is_letter(text[-1])) && !is_one_of(*next, "$%") && *next != '=';
}

static bool has_opening(const char *text, const char *openings) {
    for (; openings; openings = strchr(openings, '|') ? strchr(openings, '|') + 1 : NULL)
        if (opens_with(text, openings))
            return true;
    return false;
}

static bool has_statement(const char *text, const char *openings) {
    bool is_quoted = false, may_start = true;
    for (; *text && (is_quoted || (*text != '\'' && !(may_start && match_prefix(text, "REM"))));
         text++) {
        if (!is_quoted && (may_start || *text == '\\') && has_opening(text, openings))
            return true;
        is_quoted ^= *text == '"';
        may_start = !is_quoted && (*text == ':' || (may_start && *text == ' '));
    }
    return false;
}

const char *other_basic_of(const Unit *unit) {
    const char *best = NULL;
    uint32_t most = 0;
    for (size_t k = 0; k < COUNT_OF(others); k++) {
        uint32_t count = 0;
        for (uint32_t i = 0; i < unit->lines.count; i++)
            count += unit->lines.items[i].verdict.error &&
                     has_statement(line_body(&unit->lines.items[i].line), others[k].openings);
        best = count > most ? others[k].name : best;
        most = count > most ? count : most;
    }
    return best;
}

const Line *first_line_for_dec(const Lines *lines) {
    for (uint32_t i = 0; i < lines->count; i++)
        if (strchr(lines->items[i].text, '\\') &&
            has_statement(line_body(&lines->items[i]), others[0].openings))
            return &lines->items[i];
    return NULL;
}
