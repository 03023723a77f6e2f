BUILD ?= build
CFLAGS ?= -O2 -g
MODULES := egl epoxy libpng zlib libcjson cglm libjpeg stb assimp libisal

# Contraction into fused multiply-adds would make pixels depend on the compiler and the CPU.
LANGUAGE := -std=c11 -D_GNU_SOURCE -pthread -ffp-contract=off -fno-math-errno -Isrc \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(MODULES))) -DHAVE_ISAL
STRICT := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Werror
LIBS := -Wl,--as-needed $(shell pkg-config --libs $(MODULES)) -lm -pthread

SOURCES := $(sort $(shell find src -name '*.c'))
EMBEDDED := $(sort $(shell find shaders presets $(wildcard assets) -type f))
OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(filter-out src/cli/main.c,$(SOURCES))) $(BUILD)/embedded_files.o
SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))

$(BUILD)/vitrine: $(BUILD)/src/cli/main.o $(BUILD)/libvitrine.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/libvitrine.a: $(OBJECTS)
	@rm -f $@ && $(AR) rcsT $@ $^

$(BUILD)/libsupport.a: $(SUPPORT)
	@rm -f $@ && $(AR) rcsT $@ $^

$(BUILD)/src/%.o: src/%.c
	@mkdir -p $(@D) && echo "CC $<" && $(CC) $(LANGUAGE) $(STRICT) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/tests/%.o: tests/%.c
	@mkdir -p $(@D) && echo "CC $<" && $(CC) $(LANGUAGE) -Itests -Wall $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/embedded_files.o: $(EMBEDDED) $(sort $(dir $(EMBEDDED)))
	@mkdir -p $(@D) && src/base/embed.sh $(EMBEDDED) | $(CC) -Isrc -x c -c -o $@ -

$(BUILD)/tests/unit/%: $(BUILD)/tests/unit/%.o $(BUILD)/libsupport.a $(BUILD)/libvitrine.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) -lcmocka

$(BUILD)/paint-assets: $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/assets/*.c)) $(BUILD)/libvitrine.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

.PHONY: assets
assets: $(BUILD)/paint-assets
	$< assets

.SECONDARY:
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
