#include "interpreter/session/profile.h"

enum { LINES_SHOWN = 10, FEWEST_TICKS = 10 };

void basalt_start_profile(Basalt *basalt) {
    basalt->profiles = true;
}

void basalt_profile_tick(Basalt *basalt) {
    LineTally *current = basalt->callouts.current;
    if (current)
        current->ticks++;
}

void profile_begin(Basalt *b, const Unit *unit) {
    b->callouts.tallies = NEW_ARRAY(unit->arena, LineTally, unit->lines.count);
}

// A run too short to time is ranked by its counts.
void profile_report(Basalt *b, const Unit *unit) {
    LineTally *tallies = b->callouts.tallies, total = {0, 0};
    b->callouts.current = NULL;
    for (uint32_t i = 0; i < unit->lines.count; i++) {
        const UnitLine *line = &unit->lines.items[i];
        if (!line->scope)
            continue;
        if (!unit->statements.items[line->first_statement].is_implied)
            tallies[line->original].runs += tallies[i].runs;
        tallies[line->original].ticks += tallies[i].ticks;
        tallies[i] = total;
    }
    for (uint32_t i = 0; i < unit->lines.count; i++)
        total = (LineTally){total.runs + tallies[i].runs, total.ticks + tallies[i].ticks};
    const bool is_timed = total.ticks >= FEWEST_TICKS;
    report(&b->reporter, BASALT_SEVERITY_PLAIN, NULL, 0, "%12s %7s  line", "count",
           is_timed ? "time" : "share");
    for (int shown = 0; shown < LINES_SHOWN && unit->lines.count > 0; shown++) {
        LineTally *best = tallies;
        for (LineTally *tally = tallies; tally < tallies + unit->lines.count; tally++)
            if (is_timed && tally->ticks != best->ticks ? tally->ticks > best->ticks
                                                        : tally->runs > best->runs)
                best = tally;
        if (best->runs == 0)
            return;
        const double share = is_timed ? (double)best->ticks / (double)total.ticks
                                      : (double)best->runs / (double)total.runs;
        report(&b->reporter, BASALT_SEVERITY_PLAIN, NULL, 0, "%12llu %6.1f%%  %.70s",
               (unsigned long long)best->runs, 100 * share,
               unit->lines.items[best - tallies].line.text);
        *best = (LineTally){0, 0};
    }
}
