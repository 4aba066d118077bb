# Windows and the web. `basalt build --target` compiles the runtime for them from a copy of the sources.

SHARE := $(BUILD)/share/basalt
PAGE_PARTS := $(addprefix packaging/web/,page.html page.css player.css disk.js keyboard.js speaker.js player.js page.js worker.js)
SHARED_SOURCES := $(EVERY_SOURCE) $(PAGE_PARTS) \
	$(wildcard $(foreach folder,runtime support frontend ir codegen interpreter cli,$(folder)/*.h $(folder)/*/*.h $(folder)/*/*.def))
CROSS = XDG_CACHE_HOME=$(abspath $(BUILD))/cache sh $(SHARE)/cross
CODEMIRROR ?= /usr/share/javascript/codemirror

.PHONY: windows web

# The stamp is a digest, which names the compiled copies that are kept.
$(SHARE)/stamp: packaging/cross $(SHARED_SOURCES) $(GENERATED_SOURCES) | $(HEADERS)
	@rm -rf $(SHARE) && mkdir -p $(SHARE)/generated
	@cp packaging/cross $(SHARE) && cp $(GENERATED_SOURCES) $(SHARE)/generated
	@tar -cf - $(SHARED_SOURCES) | tar -C $(SHARE) -xf -
	@cat $^ | cksum >$@

$(BUILD)/windows/basalt.exe: $(SHARE)/stamp $(BUILD)/generated/runtime_sources.c
	@$(MAKE_FOLDER)
	$(CROSS) windows gcc-mingw-w64-x86-64 'cli interpreter displays runtime' $(word 2,$^) $@ '' '' x86_64-w64-mingw32-gcc

windows: $(BUILD)/windows/basalt.exe ## build the interpreter and the prompt for Windows

$(BUILD)/web/engine.js: $(SHARE)/stamp $(BUILD)/generated/runtime_sources.c
	@$(MAKE_FOLDER)
	$(CROSS) web emscripten 'cli interpreter displays runtime' $(word 2,$^) $@ '' '' emcc

web: $(BUILD)/web/engine.js $(BUILD)/basalt ## build the playground, a static site, in build/web
	@test -d $(CODEMIRROR) || { echo "CodeMirror is missing; install the package libjs-codemirror" >&2; exit 1; }
	cd packaging/web && cp index.html playground.css playground.js editor.js player.css disk.js keyboard.js speaker.js player.js $(abspath $(<D))
	cat $(addprefix $(CODEMIRROR)/,lib/codemirror.js addon/mode/simple.js) >$(<D)/codemirror.js
	cp $(CODEMIRROR)/lib/codemirror.css $(<D)
	sh packaging/web/examples examples/*.bas >$(<D)/examples.js
