#include "runtime/io/printer.h"

#include "runtime/core/report.h"
#include "runtime/os/os_environment.h"

#include <stdio.h>
#include <stdlib.h>

static BasaltFile *printer_file(const BasaltRequest *r) {
    BasaltFile *file = basalt_file_slot(r->rt, 0);
    return file ? file : basalt_fresh_file(r, 0, 80);
}

// The usual file is for a person to read. Whatever the user names gets the bytes as they are.
static void open_printer(const BasaltRequest *r, BasaltFile *file) {
    const char *named = basalt_os_environment("BASALT_PRINTER");
    const bool is_named = named && *named;
    const char *path = is_named ? named : BASALT_PRINTER_FILE;
    basalt_require_files(r);
    snprintf(file->path.text, sizeof file->path.text, "%s", path);
    basalt_check_file(
        r->rt, r->at,
        *path == '|'
            ? basalt_os_start_piped(path + 1, &file->child, &file->handle)
            : basalt_os_open(path, BASALT_OPEN_WRITE | BASALT_OPEN_CREATE | BASALT_OPEN_APPEND,
                             &file->handle),
        path);
    file->mode = BASALT_FILE_APPEND;
    file->device = BASALT_ON_PRINTER;
    file->is_prompt = true;
    file->is_converted = !is_named && r->rt->image->rules.has_pc_characters;
    if (!is_named)
        basalt_note(r->rt, "what is printed goes to the file " BASALT_PRINTER_FILE);
}

void basalt_select_printer(BasaltRuntime *rt, BasaltAt at) {
    const BasaltRequest request = {.rt = rt, .at = at};
    BasaltFile *file = printer_file(&request);
    if (file->mode == BASALT_FILE_CLOSED)
        open_printer(&request, file);
    basalt_select(rt, &file->channel);
}

void basalt_select_file(BasaltRuntime *rt, BasaltAt at, int64_t number) {
    const BasaltRequest request = {.rt = rt, .at = at};
    BasaltFile *file = basalt_file(&request, (int)number);
    if (file->mode == BASALT_FILE_INPUT)
        basalt_fail(rt, at, BASALT_FAULT_FILE_MODE, "file #%d is open for INPUT", (int)number);
    if (file->is_prompt)
        basalt_require_unlocked(&request, file, BASALT_WHOLE_FILE);
    if (file->device == BASALT_ON_SCREEN)
        basalt_select_console(rt);
    else if (file->device == BASALT_ON_PRINTER)
        basalt_select_printer(rt, at);
    else
        basalt_select(rt, &file->channel);
}

void basalt_file_width(BasaltRequest *r) {
    BasaltFile *file = basalt_file(r, basalt_option(r, 0, 0));
    basalt_require(r, basalt_option(r, 1, 0) > 0, "a width of 0");
    (file->device == BASALT_ON_PRINTER ? printer_file(r) : file)->channel.width =
        (size_t)basalt_option(r, 1, 0);
}

void basalt_printer_width(BasaltRequest *r) {
    printer_file(r)->channel.width = (size_t)basalt_option(r, 1, 80);
}

void basalt_printer_column(BasaltRequest *r) {
    basalt_require(r, basalt_option(r, 0, 0) <= 3, "there is no such printer");
    r->result = (double)printer_file(r)->channel.column + 1;
}
