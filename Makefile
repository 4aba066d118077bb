# Everything that is built goes to $(BUILD). `make help` lists the targets.

BUILD ?= build
CFLAGS ?= -O2
PKG_CONFIG ?= pkg-config
OBJCOPY ?= objcopy
VERSION := $(shell sed -n 's/.*BASALT_VERSION "\(.*\)"/\1/p' interpreter/basalt.h)
# Of the shared library. It rises only if a host that was linked before would break.
ABI := 1

WARNINGS := -Wall -Wextra -pedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wold-style-definition -Wwrite-strings -Wundef -Wvla -Wformat=2 -Wdouble-promotion
# Contraction would let the two engines round differently.
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -ffp-contract=off
INCLUDES := -iquote . -iquote $(BUILD)/generated -I$(BUILD)/include
HOST_MACHINE := -DBASALT_HOST_MACHINE='"$(shell $(CC) -dumpmachine)"'
COMPILE = $(CC) $(LANGUAGE) $(INCLUDES) $(WARNINGS) -fPIC -fvisibility=hidden -fno-math-errno \
	$(CPPFLAGS) $(CFLAGS) $(EXTRA_FLAGS) -MMD -MP

# Starts no process for a folder that exists.
MAKE_FOLDER = $(if $(realpath $(@D)),,mkdir -p $(@D))

# A file for one kind of system says so in its name. A plain_ one is for any that is not POSIX.
EVERY_SOURCE := $(sort $(wildcard runtime/*/*.c support/*.c frontend/*/*.c ir/*.c ir/*/*.c codegen/*.c interpreter/*/*.c cli/*.c))
SOURCES := $(foreach file,$(EVERY_SOURCE),$(if $(filter windows_% web_% plain_%,$(notdir $(file))),,$(file)))
RUNTIME_HEADERS := $(sort $(wildcard runtime/*.h runtime/*/*.h))
SYSTEM_LIBRARIES := -lm -ldl -lpthread

GRAMMAR_HEADERS := $(BUILD)/generated/grammar.h $(BUILD)/generated/structure.h
GENERATED_SOURCES := $(addprefix $(BUILD)/generated/,lexer.c words.c grammar.c structure.c fonts.c) $(GRAMMAR_HEADERS)
objects_of = $(patsubst %.c,$(BUILD)/objects/%.o,$(filter $(1)/%,$(SOURCES)))
RUNTIME := $(call objects_of,runtime) $(BUILD)/generated/fonts.o
FRONTEND := $(foreach folder,support frontend ir,$(call objects_of,$(folder))) \
	$(addprefix $(BUILD)/generated/,lexer.o words.o grammar.o structure.o)
CODEGEN := $(call objects_of,codegen) $(BUILD)/generated/runtime_sources.o
SUCCESSOR := $(BUILD)/objects/interpreter/session/successor.o
INTERPRETER := $(filter-out $(SUCCESSOR),$(call objects_of,interpreter))
CLI := $(call objects_of,cli)
# The library neither touches the terminal nor runs compiled programs.
HOSTED := $(call objects_of,runtime/displays) $(call objects_of,runtime/start) %/console.o %_self.o %_handover.o %_library.o
LIBRARY := $(INTERPRETER) $(FRONTEND) $(filter-out $(HOSTED),$(RUNTIME))

HEADERS := $(addprefix $(BUILD)/include/basalt/,$(notdir $(RUNTIME_HEADERS))) $(BUILD)/include/basalt.h
LIBRARIES := $(addprefix $(BUILD)/lib/,libbasalt-rt.a libbasalt.a libbasalt.so.$(VERSION))

.PHONY: all setup clean help
.DELETE_ON_ERROR:

all: $(BUILD)/basalt $(LIBRARIES) $(HEADERS) $(BUILD)/share/basalt/stamp ## build the program and the libraries

setup: ## install what building needs
	packaging/setup build

clean: ## remove all that was built
	rm -rf $(BUILD)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | \
		awk -F '|' '{ printf "%-12s %s\n", $$1, $$2 }'

$(BUILD)/basalt: $(CLI) $(CODEGEN) $(INTERPRETER) $(FRONTEND) $(RUNTIME) | $(BUILD)/lib/libbasalt-rt.a $(HEADERS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -ledit -lncursesw -ltinfo $(SYSTEM_LIBRARIES)

# An executable that CHAINs links the interpreter, which shows it only one name.
$(BUILD)/objects/chaining.o: $(SUCCESSOR) $(INTERPRETER) $(FRONTEND)
	$(LD) -r -o $@ $^
	$(OBJCOPY) --keep-global-symbol=basalt_take_over $@

$(BUILD)/lib/libbasalt-rt.a: $(RUNTIME) $(BUILD)/objects/chaining.o
	@$(MAKE_FOLDER)
	@rm -f $@
	$(AR) rcs $@ $^

# One object with its hidden names made local, so that the archive exports only the API too.
$(BUILD)/lib/libbasalt.a: $(LIBRARY)
	@$(MAKE_FOLDER)
	@rm -f $@
	$(LD) -r -o $(BUILD)/objects/libbasalt.o $^
	$(OBJCOPY) --localize-hidden $(BUILD)/objects/libbasalt.o
	$(AR) rcs $@ $(BUILD)/objects/libbasalt.o

$(BUILD)/lib/libbasalt.so.$(VERSION): $(LIBRARY)
	@$(MAKE_FOLDER)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,libbasalt.so.$(ABI) -o $@ $^ $(SYSTEM_LIBRARIES)

# The runtime's headers are installed in one folder.
vpath %.h $(sort $(dir $(RUNTIME_HEADERS)))
$(BUILD)/include/basalt/%.h: %.h
	@$(MAKE_FOLDER)
	sed 's|^#include "runtime/[a-z]*/|#include "|' $< >$@

$(BUILD)/include/basalt.h: interpreter/basalt.h
	@$(MAKE_FOLDER)
	cp $< $@

$(BUILD)/objects/%.o: %.c | $(GRAMMAR_HEADERS) $(HEADERS)
	@$(MAKE_FOLDER)
	$(COMPILE) -c -o $@ $<

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c | $(GRAMMAR_HEADERS)
	$(COMPILE) -w -c -o $@ $<

$(BUILD)/objects/codegen/posix_compiler.o: EXTRA_FLAGS := $(HOST_MACHINE)

# GCC would merge the handlers' jumps into one, which is what they are there to avoid.
$(BUILD)/objects/interpreter/vm/vm.o: EXTRA_FLAGS := \
	$(shell $(CC) -Werror -fno-crossjumping -fno-tree-tail-merge -fno-gcse -E - </dev/null >/dev/null 2>&1 && echo -fno-crossjumping -fno-tree-tail-merge -fno-gcse)

$(BUILD)/generated/runtime_sources.c: codegen/embed.sh $(RUNTIME_HEADERS) $(filter runtime/%,$(EVERY_SOURCE)) $(BUILD)/generated/fonts.c
	@$(MAKE_FOLDER)
	sh $^ >$@

# A release tarball carries the generated lexer, parser and fonts, so it needs none of their sources.
ifneq ($(wildcard frontend/syntax/generated/grammar.c),)
$(GENERATED_SOURCES): $(BUILD)/generated/%: frontend/syntax/generated/%
	@$(MAKE_FOLDER)
	cp $< $@
else
require = @command -v $(1) >/dev/null || { echo "$(1) is missing; 'make setup' installs it" >&2; exit 1; }

vpath %.re frontend/syntax frontend/structured
vpath %.y frontend/syntax frontend/structured

$(BUILD)/generated/lexer.c $(BUILD)/generated/words.c: $(BUILD)/generated/%.c: %.re
	$(call require,re2c)
	@$(MAKE_FOLDER)
	re2c -W -Werror --no-generation-date -o $@ $<

# Lemon fails on a conflict, and leaves a header that has not changed untouched.
$(GRAMMAR_HEADERS:.h=.c): $(BUILD)/generated/%.c: %.y
	$(call require,lemon)
	@$(MAKE_FOLDER)
	lemon -q -d$(@D) $<
	@touch $(@:.c=.h)

$(GRAMMAR_HEADERS): %.h: %.c ;

FONTS := $(foreach rows,8 14 16,$(foreach set,Uni2 FullGreek FullCyrSlav,/usr/share/consolefonts/$(set)-VGA$(rows).psf.gz))
$(BUILD)/generated/fonts.c: packaging/fonts.c
	@test -f $(firstword $(FONTS)) || { echo "the console fonts are missing; 'make setup' installs them" >&2; exit 1; }
	@$(MAKE_FOLDER)
	$(CC) $(LANGUAGE) -o $(BUILD)/make-fonts $^
	gzip -dc $(FONTS) | $(BUILD)/make-fonts >$@
endif

-include packaging/targets.mk
-include packaging/rules.mk
-include tests/rules.mk
-include $(patsubst %.o,%.d,$(RUNTIME) $(FRONTEND) $(CODEGEN) $(SUCCESSOR) $(INTERPRETER) $(CLI))
