# Tests, checks and benchmarks. docs/testing.md describes them.

TEST_SOURCES := $(filter-out %/libfuzzer.c,$(wildcard $(addprefix tests/,support/*.c unit/*.c language/*.c system/*.c random/*.c reference/*.c fuzz/*.c)))
TEST_OBJECTS := $(TEST_SOURCES:%.c=$(BUILD)/objects/%.o)
CORE := $(CODEGEN) $(INTERPRETER) $(FRONTEND) $(RUNTIME)
SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
FUZZ_TARGETS ?= parser input interpreter pc
FUZZ_SECONDS ?= 600

.PHONY: test sanitize coverage threads fuzz lint format bench

# These spend their time in what they test.
$(addprefix $(BUILD)/objects/tests/,system/%.o unit/%.o language/%.o): EXTRA_FLAGS += -O0

$(BUILD)/tests: $(TEST_OBJECTS) $(CORE)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $$($(PKG_CONFIG) --libs criterion) -lncursesw -ltinfo $(SYSTEM_LIBRARIES)

# The tests compile programs with the same flags as the runtime that they link.
PROGRAM_LDFLAGS ?= $(LDFLAGS)
test: all $(BUILD)/tests ## run the tests; TESTS='suite/*' picks some
	BASALT_BUILD=$(abspath $(BUILD)) BASALT_SOURCE=$(CURDIR) CFLAGS='$(CFLAGS)' LDFLAGS='$(PROGRAM_LDFLAGS)' \
		$(BUILD)/tests --filter '$(or $(TESTS),*)'

# The sanitizers' libraries are slow to link, which gold does in half the time, and slow to start
# unless static and at a fixed address. So basalt has them thus, and programs that run once do not.
FAST_LINKER = $(shell command -v ld.gold >/dev/null && echo -fuse-ld=gold)
FAST_START = $(shell $(CC) -static-libasan -E - </dev/null >/dev/null 2>&1 && echo -static-libasan -static-libubsan -no-pie)

sanitize: ## run the tests under ASan and UBSan, and measure which lines they reach
	[ ! -d $(BUILD)/sanitize ] || find $(BUILD)/sanitize -name '*.gcda' -delete
	LSAN_OPTIONS=suppressions=$(CURDIR)/tests/support/leaks.txt:print_suppressions=0 \
		$(MAKE) test BUILD=$(BUILD)/sanitize CFLAGS='-Og -g1 $(SANITIZERS) --coverage' \
		LDFLAGS='$(FAST_LINKER) $(FAST_START)' PROGRAM_LDFLAGS='$(FAST_LINKER)'
	gcovr --root . --object-directory $(BUILD)/sanitize $(BUILD)/sanitize/objects --exclude tests/ --exclude $(BUILD)/ \
		--print-summary --fail-under-line 90 --output $(BUILD)/sanitize/coverage.txt

coverage: sanitize ## another name for sanitize

$(BUILD)/threads-test: tests/embedding/threads.c $(BUILD)/lib/libbasalt.a
	$(CC) $(LANGUAGE) $(INCLUDES) $(CFLAGS) -o $@ $^ $(SYSTEM_LIBRARIES)

# ThreadSanitizer cannot cope with every layout that address randomisation picks.
threads: ## run eight interpreters on eight threads under ThreadSanitizer
	$(MAKE) $(BUILD)/tsan/threads-test BUILD=$(BUILD)/tsan CFLAGS='-O0 -g1 -fsanitize=thread'
	$$(setarch -R true 2>/dev/null && echo setarch -R) $(BUILD)/tsan/threads-test

$(BUILD)/fuzz-%: tests/fuzz/libfuzzer.c $(BUILD)/objects/tests/fuzz/targets.o $(CORE)
	$(CC) $(LANGUAGE) $(INCLUDES) $(CFLAGS) -fsanitize=fuzzer -DFUZZ_TARGET=fuzz_$* -o $@ $^ -lncursesw -ltinfo $(SYSTEM_LIBRARIES)

fuzz: ## fuzz each of FUZZ_TARGETS for FUZZ_SECONDS
	$(MAKE) $(FUZZ_TARGETS:%=$(BUILD)/fuzz/fuzz-%) BUILD=$(BUILD)/fuzz CC=clang \
		CFLAGS='-O1 -g1 $(SANITIZERS) -fsanitize=fuzzer-no-link' \
		CPPFLAGS=-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
	for target in $(FUZZ_TARGETS); do tests/fuzz/run $(BUILD)/fuzz/fuzz-$$target $(FUZZ_SECONDS) || exit; done

WRITTEN := $(shell find runtime support frontend ir codegen interpreter cli tests bench examples packaging -name '*.[ch]' ! -path '*/generated/*' ! -path '*/node_modules/*')
SCRIPTS := .ci/run .ci/basalt-afresh packaging/setup packaging/completion.bash packaging/cross packaging/web/examples codegen/embed.sh examples/try \
	$(addprefix tests/,run install layers fuzz/run)
CHECK_FLAGS := $(LANGUAGE) $(INCLUDES) -iquote $(BUILD)/lint $(WARNINGS) $(HOST_MACHINE)

# The benchmarks' twins convert and use variable-length arrays as ordinary C does.
$(BUILD)/lint/bench/%: CHECK_FLAGS += -Wno-conversion -Wno-vla

checks_of = $(patsubst %.c,$(BUILD)/lint/%.checked,$(foreach file,$(filter %.c,$(WRITTEN)),$(if $(filter $(1),$(notdir $(file))),$(file))))
CHECK_CC := gcc
$(call checks_of,windows_%): CHECK_CC := x86_64-w64-mingw32-gcc
$(call checks_of,windows_%): CHECK_TARGET := --target=x86_64-w64-mingw32
# The system's macros paste a small l on to numbers.
$(call checks_of,windows_%): TIDY_FLAGS := --checks=-cert-dcl16-c
$(call checks_of,web_%): CHECK_CC := emcc
$(call checks_of,web_%): CHECK_TARGET = --target=wasm32-unknown-emscripten --sysroot=$(shell em-config CACHE)/sysroot

EXAMPLE_HEADERS := $(BUILD)/lint/grow.h $(BUILD)/lint/roman.h
$(EXAMPLE_HEADERS): $(BUILD)/lint/%.h: $(BUILD)/basalt
	@$(MAKE_FOLDER)
	$< emit examples/cmake/$*.bas --entry $* --header $@ -o /dev/null
	clang $(CHECK_FLAGS) -Werror -fsyntax-only -x c $@

# clang-tidy gives clang's own warnings too, but not for generated headers, so those are checked above.
$(BUILD)/lint/%.checked: %.c $(filter %.h,$(WRITTEN)) .clang-tidy | $(EXAMPLE_HEADERS)
	@$(MAKE_FOLDER)
	$(CHECK_CC) $(CHECK_FLAGS) -Werror -fsyntax-only $<
	clang-tidy --quiet $(TIDY_FLAGS) $< -- $(CHECK_FLAGS) $(CHECK_TARGET) 2>/dev/null
	@touch $@

lint: $(call checks_of,%) lint-web ## check types, format, style and layers
	clang-format --dry-run -Werror $(WRITTEN)
	shellcheck $(SCRIPTS)
	tests/layers

format: format-web ## format the code
	clang-format -i $(WRITTEN)

bench: all ## time the benchmarks
	bench/run $(BUILD)/basalt

include tests/targets/rules.mk
-include $(TEST_OBJECTS:.o=.d)
