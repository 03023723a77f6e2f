# make          build/vitrine; it installs nothing, and names any package that is missing
# make demo     install what is missing, build, and render the lab preset to out/
# make test     install what is missing, build, and run the tests (SUITES=... chooses some)
# make install  also uninstall and deb; they take PREFIX and DESTDIR
# For developers: lint, sanitize, fuzz, manual, bench, mutants, test-farm, test-no-isal, test-portable,
# test-report, test-systems. .ci/run has the full check.

BUILD ?= build
CFLAGS ?= -O2 -g
PREFIX ?= /usr/local
JOBS ?= $(shell nproc)
# WERROR=1 makes warnings errors, as .ci/run does: a newer compiler must not stop a user's build.
# ISAL=0 leaves out ISA-L, which deflates PNG data several times as fast as zlib.
WITH_ISAL := $(if $(filter 0,$(ISAL)),,$(shell pkg-config --exists libisal 2>/dev/null && echo yes))

MODULES := egl epoxy libpng zlib libcjson cglm libjpeg libwebp libwebpdemux libwebpmux lcms2 stb assimp expat $(if $(WITH_ISAL),libisal)
# C++ is only for thin shims to these libraries.
SHIM_MODULES := OpenEXR draco
module_flags = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $1 2>/dev/null))
# Contraction into fused multiply-adds would make pixels depend on the compiler and the CPU.
LANGUAGE := -std=c11 -D_GNU_SOURCE -pthread -ffp-contract=off -fno-math-errno -Isrc -Ishaders \
	$(call module_flags,$(MODULES)) $(if $(WITH_ISAL),-DHAVE_ISAL)
SHIM_LANGUAGE := -std=c++17 -Isrc $(call module_flags,$(SHIM_MODULES))
STRICT := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	$(if $(WERROR),-Werror)
LIBS := -Wl,--as-needed $(shell pkg-config --libs $(MODULES) $(SHIM_MODULES) 2>/dev/null) \
	-lmeshoptimizer -lstdc++ -lm -pthread
SANITIZERS := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all

VERSION := $(shell cut -sd '"' -f 2 src/base/version.h)
SOURCES := $(sort $(shell find src -name '*.c' -o -name '*.cpp'))
EMBEDDED := $(sort $(shell find $(wildcard shaders presets assets) -type f))
OBJECTS := $(patsubst %,$(BUILD)/%.o,$(basename $(filter-out src/cli/main.c,$(SOURCES)))) \
	$(BUILD)/embedded_files.o
SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
UNITS := $(wildcard tests/unit/*.c)
PAGES := $(patsubst man/%.md,%,$(wildcard man/*.md))

# A second make sees the packages that the first has just installed, and builds in parallel.
PARALLEL = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))
RUN_TESTS = BUILD=$(BUILD) JOBS=$(JOBS) tests/run

.PHONY: all demo set-up test test-programs test-no-isal test-farm sanitize lint fuzz bench \
	test-portable test-report test-systems mutants install uninstall deb clean FORCE
.SECONDARY:
.DELETE_ON_ERROR:

# ---- Building

all: $(BUILD)/vitrine

$(BUILD)/vitrine: $(BUILD)/src/cli/main.o $(BUILD)/libvitrine.a
	@echo "LD $@" && $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/libvitrine.a: $(OBJECTS)
	@rm -f $@ && $(AR) rcsT $@ $^

$(BUILD)/src/%.o: src/%.c $(BUILD)/flags
	@mkdir -p $(@D) && echo "CC $<" && $(CC) $(LANGUAGE) $(STRICT) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/src/%.o: src/%.cpp $(BUILD)/flags
	@mkdir -p $(@D) && echo "CC $<" && $(CC) $(SHIM_LANGUAGE) $(filter-out %-prototypes,$(STRICT)) \
		$(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/embedded_files.o: $(EMBEDDED) $(sort $(dir $(EMBEDDED))) $(BUILD)/flags
	@src/base/embed.sh $(EMBEDDED) | $(CC) -Isrc -x c -c -o $@ -

# This file changes with the flags, and then everything is built again.
FLAGS := $(strip $(CC) $(LANGUAGE) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LIBS))
ifneq ($(FLAGS),$(file <$(BUILD)/flags))
$(BUILD)/flags: FORCE
endif
$(BUILD)/flags:
	@CC='$(CC)' .ci/packages check build $(if $(filter 1,$(ISAL)),isal)
	@test -n "$(WITH_ISAL)$(ISAL)" || echo "Building without ISA-L: libisal-dev would make PNG files faster"
	@mkdir -p $(@D) && echo '$(FLAGS)' >$@

set-up:
	@.ci/packages install build run $(NEEDS)
	@test "$(ISAL)" = 0 || .ci/packages install isal || true
	@.ci/packages install manual || true

demo: set-up
	@$(MAKE) $(PARALLEL) all
	$(BUILD)/vitrine render lab -o out/
	@echo "The pictures are in $(CURDIR)/out/"

clean:
	rm -rf $(BUILD)

# ---- Testing

$(BUILD)/tests/%.o: tests/%.c $(BUILD)/flags
	@mkdir -p $(@D) && echo "CC $<" && $(CC) $(LANGUAGE) -Itests -Wall $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/libsupport.a: $(SUPPORT)
	@rm -f $@ && $(AR) rcsT $@ $^

$(BUILD)/tests/unit/%: $(BUILD)/tests/unit/%.o $(BUILD)/libsupport.a $(BUILD)/libvitrine.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) -lcmocka

$(BUILD)/tests/fuzz/%: $(BUILD)/tests/fuzz/%.o $(BUILD)/libsupport.a $(BUILD)/libvitrine.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -fsanitize=fuzzer -o $@ $^ $(LIBS) -lcmocka

# Embree is only measured, and only where it is installed.
$(BUILD)/tests/bench/rays: private LIBS += $(addprefix -l,$(notdir $(lastword $(wildcard /usr/include/embree[34]))))
$(BUILD)/tests/bench/%: $(BUILD)/tests/bench/%.o $(BUILD)/libvitrine.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/examples/vitrine: man/vitrine-internals.7.md tests/examples/build $(BUILD)/vitrine
	@COMPILE='$(CC) $(LANGUAGE) $(STRICT) $(CFLAGS)' \
		LINK='$(BUILD)/src/cli/main.o $(BUILD)/libvitrine.a $(LDFLAGS) $(LIBS)' tests/examples/build $(@D)

EXAMPLES = $(if $(SUITES),$(filter %/examples.bats,$(SUITES)),yes)
test-programs: all $(if $(EXAMPLES),$(BUILD)/examples/vitrine) \
	$(patsubst %.c,$(BUILD)/%,$(if $(SUITES),$(filter %.c,$(SUITES)),$(UNITS)))

test: NEEDS = test
test: set-up
	@$(MAKE) $(PARALLEL) test-programs
	@$(RUN_TESTS) $(SUITES)

# Only the PNG encoder uses ISA-L, so these are the suites that write and read files.
PNG_SUITES := tests/unit/image_write.c tests/unit/image_read.c tests/cli/outputs.bats tests/cli/formats.bats
test-no-isal:
	@$(MAKE) --no-print-directory test BUILD=$(BUILD)/no-isal ISAL=0 SUITES='$(or $(SUITES),$(PNG_SUITES))'

# The goldens as a CPU without AVX draws them. No cached shader may stand in.
test-portable: all
	GALLIUM_OVERRIDE_CPU_CAPS=sse4.1 MESA_SHADER_CACHE_DISABLE=true \
		$(BUILD)/vitrine test presets $(wildcard tests/scenes) --golden golden

test-report: all
	@.ci/packages check run report
	@BUILD=$(BUILD) tests/report/run

# make test-systems SYSTEMS=debian-13 SUITES=tests/cli/outputs.bats; SYSTEMS=arm64 GOLDENS=presets/dice.json
test-systems:
	@BUILD=$(BUILD) JOBS=$(JOBS) SUITES='$(SUITES)' GOLDENS='$(GOLDENS)' tests/systems/run $(SYSTEMS)

# make mutants MUTANTS=10 SEED=2 ONLY=shaders/materials/
GRAFT := $(BUILD)/tests/mutants/graft.o $(BUILD)/libsupport.a $(BUILD)/libvitrine.a
LINK_GRAFTED = mkdir -p $(@D) && $(CC) $(CFLAGS) $(LDFLAGS) \
	-Wl,--wrap=embedded_find,--wrap=compile_program -o $@ $^ $(LIBS) -lcmocka
$(BUILD)/mutants/%.test: $(BUILD)/tests/unit/%.o $(GRAFT)
	@$(LINK_GRAFTED)
$(BUILD)/mutants/vitrine: $(BUILD)/src/cli/main.o $(GRAFT)
	@$(LINK_GRAFTED)
$(BUILD)/mutants/mutate: $(BUILD)/tests/mutants/mutate.o $(GRAFT)
	@$(LINK_GRAFTED)
mutants: $(BUILD)/mutants/vitrine $(BUILD)/mutants/mutate \
		$(patsubst tests/unit/%.c,$(BUILD)/mutants/%.test,$(if $(SUITES),$(filter %.c,$(SUITES)),$(UNITS)))
	@BUILD=$(BUILD) tests/mutants/run $(SUITES)

sanitize:
	@$(MAKE) --no-print-directory test BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZERS)' \
		SUITES='$(or $(SUITES),$(UNITS))'

lint:
	@.ci/packages check build lint
	@SHIM_FLAGS='$(SHIM_LANGUAGE)' .ci/lint $(LANGUAGE) -Itests

# make fuzz FUZZERS=selection FUZZ_SECONDS=60
FUZZERS ?= $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_SECONDS ?= 600
fuzz:
	@.ci/packages check fuzz
	@$(MAKE) $(PARALLEL) BUILD=$(BUILD)/fuzz CC=clang WERROR= \
		CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' $(FUZZERS:%=$(BUILD)/fuzz/tests/fuzz/%)
	@tests/fuzz/run $(FUZZ_SECONDS) $(FUZZERS:%=$(BUILD)/fuzz/tests/fuzz/%)

# make bench SECTIONS='sequence peers'; QUICK=1 tries the harness at a fraction of the length.
bench: all $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))
	@.ci/packages check run bench
	@BUILD=$(BUILD) tests/bench/run $(SECTIONS)

test-farm: all
	@.ci/packages check run farm
	@BUILD=$(BUILD) tests/farm/run

# ---- Installing

ROOT = $(DESTDIR)$(PREFIX)
page_path = $(ROOT)/share/man/man$(subst .,,$(suffix $1))/$1

$(BUILD)/man/%: man/%.md
	@.ci/packages check manual
	@mkdir -p $(@D) && lowdown -s -t man --out-no-smarty -M title=$(basename $*) \
		-M section=$(subst .,,$(suffix $*)) -M source='vitrine $(VERSION)' -o $@ $<

$(BUILD)/vitrine.schema.json: $(BUILD)/vitrine
	@$< describe --schema >$@

# Renews the parameter reference in the manual from the tables.
.PHONY: manual
manual: man/vitrine-parameters.5.md all
	@{ sed '/^<!-- begin generated/q' $< && $(BUILD)/vitrine describe --manual && \
		sed -n '/^<!-- end generated/,$$p' $<; } >$(BUILD)/manual.md && cp $(BUILD)/manual.md $<

install: all $(PAGES:%=$(BUILD)/man/%) $(BUILD)/vitrine.schema.json
	install -D $(BUILD)/vitrine '$(ROOT)/bin/vitrine'
	install -Dm644 $(BUILD)/vitrine.schema.json '$(ROOT)/share/vitrine/vitrine.schema.json'
	install -Dm644 src/cli/completion.bash '$(ROOT)/share/bash-completion/completions/vitrine'
	$(foreach page,$(PAGES),install -Dm644 $(BUILD)/man/$(page) '$(call page_path,$(page))' &&) true

uninstall:
	rm -f '$(ROOT)/bin/vitrine' '$(ROOT)/share/vitrine/vitrine.schema.json' \
		'$(ROOT)/share/bash-completion/completions/vitrine' \
		$(foreach page,$(PAGES),'$(call page_path,$(page))')
	test ! -d '$(ROOT)/share/vitrine' || rmdir --ignore-fail-on-non-empty '$(ROOT)/share/vitrine'

deb:
	@.ci/packages check deb
	@rm -rf $(BUILD)/deb $(BUILD)/vitrine_*.deb
	@$(MAKE) -s $(PARALLEL) install DESTDIR=$(BUILD)/deb PREFIX=/usr
	@.ci/deb $(BUILD)/deb $(VERSION) $(BUILD)

# ---- Generated files that are kept in the repository

$(BUILD)/paint-assets: $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/assets/*.c)) $(BUILD)/libvitrine.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

.PHONY: assets gallery goldens
# make gallery PICTURES=tutorial
gallery: all
	@.ci/packages check run test
	@man/gallery/draw $(BUILD)/vitrine $(PICTURES)

goldens: all
	$(BUILD)/vitrine test presets tests/scenes --golden golden --update

assets: $(BUILD)/paint-assets
	$< assets

-include $(shell find $(wildcard $(BUILD)/src $(BUILD)/tests) /dev/null -name '*.d')
