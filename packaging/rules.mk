# Installing and packaging. No installed file names the prefix, so the tree can be moved.

PREFIX ?= /usr/local
PACKAGING := packaging
ROOT = $(DESTDIR)$(PREFIX)
EXAMPLES := $(shell find examples -type f ! -name try | sort)
DOCUMENTS := README.md CHANGELOG.md LICENSE $(wildcard docs/*.md docs/*.png)

# Each entry is source:destination. Templates get the version filled in.
PROGRAMS := $(BUILD)/basalt:bin/basalt
DATA := $(foreach file,$(LIBRARIES) $(HEADERS),$(file):$(file:$(BUILD)/%=%)) \
	$(foreach file,$(EXAMPLES) $(DOCUMENTS),$(file):share/doc/basalt/$(file)) \
	$(BUILD)/generated/basalt.pc:lib/pkgconfig/basalt.pc \
	$(BUILD)/generated/basalt-rt.pc:lib/pkgconfig/basalt-rt.pc \
	$(PACKAGING)/basalt-config.cmake:lib/cmake/basalt/basalt-config.cmake \
	$(BUILD)/generated/basalt-config-version.cmake:lib/cmake/basalt/basalt-config-version.cmake \
	$(BUILD)/generated/basalt.1:share/man/man1/basalt.1 \
	$(PACKAGING)/completion.bash:share/bash-completion/completions/basalt
LINKS := lib/libbasalt.so lib/libbasalt.so.$(ABI)
OWN_FOLDERS := include/basalt lib/cmake/basalt share/doc/basalt

sources_of = $(foreach entry,$(1),$(firstword $(subst :, ,$(entry))))
destinations_of = $(foreach entry,$(1),$(lastword $(subst :, ,$(entry))))
install_all = for entry in $(2); do install -D -m $(1) "$${entry%:*}" "$(ROOT)/$${entry\#*:}" || exit; done
INSTALLED_SOURCES := $(call sources_of,$(PROGRAMS) $(DATA)) $(SHARE)/stamp

.PHONY: install uninstall dist tarball deb

$(BUILD)/generated/%: $(PACKAGING)/%.in interpreter/basalt.h
	@$(MAKE_FOLDER)
	sed 's/@VERSION@/$(VERSION)/g' $< >$@

install: $(INSTALLED_SOURCES) ## install under DESTDIR and PREFIX
	@$(call install_all,755,$(PROGRAMS))
	@$(call install_all,644,$(DATA))
	@rm -rf "$(ROOT)/share/basalt" && cp -R $(SHARE) "$(ROOT)/share" && chmod -R a+rX "$(ROOT)/share/basalt"
	@for link in $(LINKS); do ln -sf libbasalt.so.$(VERSION) "$(ROOT)/$$link" || exit; done
	@echo "Installed in $(ROOT)"

uninstall: ## remove what install put there
	@for file in $(call destinations_of,$(PROGRAMS) $(DATA)) $(LINKS); do rm -f "$(ROOT)/$$file" || exit; done
	@rm -rf "$(ROOT)/share/basalt"
	@for folder in $(OWN_FOLDERS); do \
		[ ! -d "$(ROOT)/$$folder" ] || find "$(ROOT)/$$folder" -depth -type d -empty -delete; done

RELEASE := basalt-$(VERSION)

dist: tarball $(if $(shell command -v x86_64-w64-mingw32-gcc),$(BUILD)/$(RELEASE)-windows.zip) ## make the tarball and, with MinGW-w64, a zip for Windows

$(BUILD)/$(RELEASE)-windows.zip: $(BUILD)/windows/basalt.exe $(DOCUMENTS) $(EXAMPLES)
	rm -f $@ && zip -qj $@ $< && zip -q $@ $(DOCUMENTS) $(EXAMPLES)

tarball: $(GENERATED_SOURCES) ## make a tarball that needs no re2c, lemon or fonts
	rm -rf $(BUILD)/$(RELEASE)
	mkdir $(BUILD)/$(RELEASE)
	cp -R Makefile README.md CHANGELOG.md LICENSE .ci .clang-format .clang-tidy bench cli codegen docs examples \
		frontend interpreter ir packaging runtime support tests $(BUILD)/$(RELEASE)
	mkdir -p $(BUILD)/$(RELEASE)/frontend/syntax/generated
	cp $^ $(BUILD)/$(RELEASE)/frontend/syntax/generated
	tar -C $(BUILD) --sort=name --exclude=node_modules --owner=0 --group=0 -czf $(BUILD)/$(RELEASE).tar.gz $(RELEASE)
	rm -rf $(BUILD)/$(RELEASE)

# All is built first, or under -j the inner make would race this one to build it.
deb: $(BUILD)/generated/control $(INSTALLED_SOURCES) ## make a Debian package
	rm -rf $(BUILD)/package
	umask 022 && $(MAKE) install DESTDIR=$(abspath $(BUILD))/package PREFIX=/usr
	strip --strip-unneeded $(BUILD)/package/usr/bin/basalt $(BUILD)/package/usr/lib/libbasalt.so.$(VERSION)
	gzip -9n $(BUILD)/package/usr/share/man/man1/basalt.1
	mv $(BUILD)/package/usr/share/doc/basalt/LICENSE $(BUILD)/package/usr/share/doc/basalt/copyright
	gzip -9n <CHANGELOG.md >$(BUILD)/package/usr/share/doc/basalt/NEWS.gz
	printf 'basalt (%s) unstable; urgency=medium\n\n  * See NEWS.gz.\n\n -- The Basalt authors <basalt@invalid>  %s\n' $(VERSION) "$$(date -Rr CHANGELOG.md)" | \
		gzip -9n >$(BUILD)/package/usr/share/doc/basalt/changelog.gz
	install -d -m 755 $(BUILD)/package/DEBIAN
	echo 'libbasalt $(ABI) basalt (>= $(VERSION))' >$(BUILD)/package/DEBIAN/shlibs
	mkdir -p $(BUILD)/debian && touch $(BUILD)/debian/control
	libraries=$$(cd $(BUILD) && dpkg-shlibdeps -O package/usr/bin/basalt package/usr/lib/libbasalt.so.$(VERSION)) && \
		sed "s/@ARCHITECTURE@/$$(dpkg --print-architecture)/; s/@LIBRARIES@/$${libraries#*=}/" $< >$(BUILD)/package/DEBIAN/control
	echo 'activate-noawait ldconfig' >$(BUILD)/package/DEBIAN/triggers
	dpkg-deb --root-owner-group --build $(BUILD)/package $(BUILD)
	rm -rf $(BUILD)/package
