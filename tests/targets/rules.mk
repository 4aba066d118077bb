# The tests of Windows and the web, and the checks of what is written for a browser.

TOOLS := tests/targets/node_modules
WEB_SOURCES := $(wildcard $(addprefix packaging/web/*.,js ts css) tests/targets/*.mjs)
BIOME := $(TOOLS)/.bin/biome
BIOME_FLAGS := --colors=off --config-path tests/targets
TYPE_CHECK := $(TOOLS)/.bin/tsc --noEmit --strict --allowJs --checkJs --skipLibCheck --target es2022 \
	--moduleResolution bundler --module es2022
WORKER_SOURCES := $(addprefix packaging/web/,worker.js emscripten.d.ts)

.PHONY: targets lint-web format-web

$(TOOLS)/.package-lock.json: tests/targets/package-lock.json
	npm ci --silent --ignore-scripts --prefix tests/targets

# One Wine server serves every run, and is stopped at the end.
targets: export WINEPREFIX := $(abspath $(BUILD))/wine
targets: export WINEDEBUG := -all
targets: all windows web $(TOOLS)/.package-lock.json ## test under Wine and in Chromium
	mkdir -p $(WINEPREFIX) && wineserver -p && wineboot --init >/dev/null 2>&1
	LC_ALL=C.UTF-8 BASALT_BUILD=$(abspath $(BUILD)) XDG_CACHE_HOME=$(abspath $(BUILD))/cache \
		node --test --test-concurrency=1 --test-timeout=900000 --test-reporter=dot tests/targets/*.test.mjs; \
		status=$$?; wineserver -k; exit $$status

lint-web: $(TOOLS)/.package-lock.json
	$(BIOME) ci $(BIOME_FLAGS) $(WEB_SOURCES)
	$(TYPE_CHECK) --lib es2022,dom,dom.iterable --typeRoots $(TOOLS)/@types --types codemirror,codemirror/addon/mode/simple $(filter-out $(WORKER_SOURCES) %.css %.mjs,$(WEB_SOURCES))
	$(TYPE_CHECK) --lib es2022,webworker $(WORKER_SOURCES) packaging/web/messages.d.ts

format-web: $(TOOLS)/.package-lock.json
	$(BIOME) format --write $(BIOME_FLAGS) $(WEB_SOURCES)
