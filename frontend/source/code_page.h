// The PC's code pages, which come from iconv.
#ifndef BASALT_FRONTEND_SOURCE_CODE_PAGE_H
#define BASALT_FRONTEND_SOURCE_CODE_PAGE_H

#include "runtime/core/image.h"

// Returns false unless the name is that of a code with one byte for each character.
bool code_page_load(const char *name, BasaltCodePage *page);
// Whether the page has every character of this UTF-8 text, other than those in remarks.
bool code_page_covers(const BasaltCodePage *page, const char *text);

#endif
