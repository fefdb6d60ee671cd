# make              build ./segrecalc
# make demo         run an example
# make test         run the tests; TESTS='WORD...' picks some by name
# make sanitize     the same under AddressSanitizer and UndefinedBehaviorSanitizer
# make lint         check layout, static analysis, types and the manual
# make bench        time segrecalc beside its peers; BENCH=--help lists the choices
# make deps GOAL    first install the Debian packages that GOAL needs
#
# CC, CPPFLAGS, CFLAGS and LDFLAGS are honoured. FLINT_PREFIX names a FLINT outside the usual paths.
# V=1 shows whole commands. One goal at a time uses all cores, unless -j says otherwise.

CFLAGS ?= -O2 -g
BUILD ?= build
PROGRAM ?= segrecalc
PYTHON ?= python3
ifndef PLATFORM
PLATFORM := $(if $(filter Linux,$(shell uname -s)),linux,posix)
endif

ifeq ($(MAKELEVEL)$(word 2,$(filter-out deps,$(MAKECMDGOALS))),0)
MAKEFLAGS += -j$(shell nproc 2> /dev/null || getconf _NPROCESSORS_ONLN 2> /dev/null || echo 1)
endif

# Put before a command, $(call say,WORDS) shows the words in its place.
SILENT := $(findstring s,$(filter-out --%,$(firstword -$(MAKEFLAGS))))
say = $(if $(filter 1,$(V)),,@$(if $(SILENT),,echo '$(1)';))

# GCC misjudges the size of FLINT's one-element array types, hence the two stringop exceptions.
WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
	-Wno-stringop-overflow -Wno-stringop-overread -Wno-unknown-warning-option
PROJECT_CPPFLAGS := -Iinclude -D_GNU_SOURCE
PROJECT_CFLAGS := -std=c11 -pthread $(WARNINGS)
# Arb is a library beside FLINT 2, under one of two names, and a part of FLINT 3.
ARB = $(shell echo __FLINT_VERSION | $(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) -include flint/flint.h -E -P - \
	2> /dev/null | tail -n 1 | grep -qx 2 && { $(CC) -print-file-name=libarb.so | grep -q / && echo arb || echo flint-arb; })
LIBRARIES = $(addprefix -l,$(ARB)) -lflint -lgmp -lreadline $(shell pkg-config --libs ncursesw 2> /dev/null || echo -lncursesw) -lm
ifdef FLINT_PREFIX
PROJECT_CPPFLAGS += -isystem $(FLINT_PREFIX)/include
LIBRARY_PATHS := -L$(FLINT_PREFIX)/lib -Wl,-rpath,$(FLINT_PREFIX)/lib
endif
# Homebrew keeps GNU readline and ncurses out of its main folders, since macOS has its own.
ifeq ($(origin HOMEBREW_PREFIX),undefined)
HOMEBREW_PREFIX := $(shell brew --prefix 2> /dev/null)
endif
BREWED := $(if $(HOMEBREW_PREFIX),$(wildcard \
	$(addprefix $(HOMEBREW_PREFIX)/opt/,flint gmp mpfr readline ncurses cmocka)))
PROJECT_CPPFLAGS += $(foreach keg,$(BREWED),-isystem $(keg)/include)
LIBRARY_PATHS += $(foreach keg,$(BREWED),-L$(keg)/lib -Wl,-rpath,$(keg)/lib)
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

PLATFORMS := src/base/platform/linux.c src/base/platform/posix.c
SOURCES := $(filter-out src/ui/main.c $(PLATFORMS),$(wildcard src/*/*.c src/*/*/*.c)) \
	src/base/platform/$(PLATFORM).c
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
UNIT_SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(filter-out tests/unit/test_%,$(wildcard tests/unit/*.c)))

COMPILE = $(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS)
LINK = $(CC) $(PROJECT_CFLAGS) $(CFLAGS) $(LDFLAGS) $(LIBRARY_PATHS)

.PHONY: all demo test sanitize bench lint clean deps
.DELETE_ON_ERROR:
.SECONDARY: $(UNIT_TESTS:=.o)

all: $(PROGRAM)

# Building

$(PROGRAM): $(BUILD)/src/ui/main.o $(BUILD)/segrecalc.a
	$(call say,LINK $@) $(LINK) -o $@ $^ $(LIBRARIES)

$(BUILD)/segrecalc.a: $(OBJECTS)
$(BUILD)/tests/support.a: $(UNIT_SUPPORT)
$(BUILD)/segrecalc.a $(BUILD)/tests/support.a:
	@mkdir -p $(@D) && rm -f $@ && $(AR) qcs $@ $^

$(UNIT_TESTS): %: %.o $(BUILD)/tests/support.a $(BUILD)/segrecalc.a
	$(call say,LINK $@) $(LINK) -o $@ $^ -lcmocka $(LIBRARIES)

# The same on the POSIX fallback. Its object comes first, so the archive's platform is left out.
FALLBACKS := $(BUILD)/fallback/segrecalc $(BUILD)/fallback/test_worker
$(BUILD)/fallback/segrecalc: $(BUILD)/src/ui/main.o
$(BUILD)/fallback/test_worker: $(BUILD)/tests/unit/test_worker.o $(BUILD)/tests/support.a
$(FALLBACKS): $(BUILD)/src/base/platform/posix.o $(BUILD)/segrecalc.a
	@mkdir -p $(@D)
	$(call say,LINK $@) $(LINK) -o $@ $(filter %.o,$^) $(filter %/support.a,$^) \
		$(BUILD)/segrecalc.a -lcmocka $(LIBRARIES)

# PRECOMPILED=1 reads FLINT's largest headers once. It is not the default, as it hides a missing include.
FLINT_HEADERS := $(if $(PRECOMPILED),$(BUILD)/flint_headers.h)
$(BUILD)/flint_headers.h: | $(BUILD)/build.found
	@printf '#include <flint/%s.h>\n' fmpq_mpoly nmod_mpoly > $@
	$(call say,CC $@) $(COMPILE) -x c-header -o $@.gch $@

$(BUILD)/%.o: %.c | $(BUILD)/build.found $(FLINT_HEADERS)
	@mkdir -p $(@D)
	$(call say,CC $<) $(COMPILE) $(addprefix -include ,$(FLINT_HEADERS)) -MMD -MP -c -o $@ $<

$(UNIT_TESTS:=.o) $(UNIT_SUPPORT): | $(BUILD)/test.found

clean:
	rm -rf $(BUILD) $(PROGRAM)

# Running

demo: $(PROGRAM)
	$(abspath $(PROGRAM)) share/examples/demo.sg

test: $(PROGRAM) $(UNIT_TESTS) $(FALLBACKS)
	$(PYTHON) -m tests.run --program $(PROGRAM) --build $(BUILD) $(TESTS)

sanitize:
	$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize PROGRAM=$(BUILD)/sanitize/segrecalc \
		PRECOMPILED=1 CFLAGS='-O1 -g1 $(SANITIZERS) $(filter -W%,$(CFLAGS))' test

bench: $(PROGRAM) | $(BUILD)/bench.found
	@$(PYTHON) -m tests.bench --program $(PROGRAM) $(BENCH)

# Linting. Each folder has a stamp, so that `make -j lint` shares the work and a rerun skips most.
# One run of clang-tidy takes a whole folder, since starting it costs as much as a file does.

C_FILES := $(wildcard src/*/*.[ch] src/*/*/*.[ch] include/*/*/*.h tests/*/*.[ch])
TIDY_STAMPS := $(patsubst %/,$(BUILD)/%.tidy,$(sort $(dir $(filter %.c,$(C_FILES)))))

lint: $(TIDY_STAMPS) | $(BUILD)/lint.found
	clang-format --dry-run --Werror $(C_FILES)
	$(PYTHON) -m tests.layers
	flake8 tests
	mypy
	shellcheck .ci/run $(wildcard share/*.bash share/*/*.bash)
	mandoc -Tlint man/*.[1-9]

.SECONDEXPANSION:
$(BUILD)/%.tidy: $$(wildcard $$*/*.c) .clang-tidy $(filter %.h,$(C_FILES)) | $(BUILD)/lint.found
	@echo clang-tidy $*
	@clang-tidy --quiet $(filter %.c,$^) -- $(PROJECT_CPPFLAGS) $(PROJECT_CFLAGS) -fno-caret-diagnostics
	@mkdir -p $(@D) && touch $@

# Packages. A need is PACKAGE:COMMAND or PACKAGE:HEADER:LIBRARY, with Debian's name for the package.

NEEDS_build = gcc:$(firstword $(CC)) libc6-dev:math.h:m libgmp-dev:gmp.h:gmp \
	libflint-dev:flint/flint.h:flint libreadline-dev:readline/readline.h:readline \
	libncurses-dev:curses.h:ncursesw $(addprefix libflint-arb-dev:acb_mat.h:,$(ARB))
NEEDS_test := libcmocka-dev:cmocka.h:cmocka python3:$(PYTHON) tmux:tmux mandoc:mandoc git:git
NEEDS_sanitize := $(NEEDS_test)
NEEDS_bench := python3:$(PYTHON) time:/usr/bin/time
NEEDS_lint := clang-format:clang-format clang-tidy:clang-tidy flake8:flake8 mypy:mypy \
	shellcheck:shellcheck mandoc:mandoc libcmocka-dev:cmocka.h:cmocka

# Shell code that sets `missing` to the packages of the needs that are not met.
define find_missing
mkdir -p $(BUILD); missing=; \
for need in $(1); do \
	set -- $$(echo "$$need" | tr : ' '); \
	if [ $$# = 2 ]; then command -v "$$2"; else \
		printf '#include <%s>\n' setjmp.h stdarg.h stdint.h stdio.h "$$2" > $(BUILD)/probe$$$$.c; \
		echo 'int main(void) { return 0; }' >> $(BUILD)/probe$$$$.c; \
		$(COMPILE) -w $(LDFLAGS) $(LIBRARY_PATHS) -o $(BUILD)/probe$$$$ $(BUILD)/probe$$$$.c "-l$$3"; \
	fi > /dev/null 2>&1 || missing="$$missing $$1"; \
done; rm -f $(BUILD)/probe$$$$ $(BUILD)/probe$$$$.*
endef

# Before 2.9, FLINT has no nmod.h.
define check_flint
printf '%s\n' '#include <flint/flint.h>' '#if __FLINT_RELEASE < 20900' '#error' '#endif' | \
	$(COMPILE) -w -E -x c - > /dev/null 2>&1 || { \
	echo "segrecalc needs FLINT 2.9 or later, and this one is older (Ubuntu 22.04 has 2.8.4)." >&2; \
	echo "Build a newer one, and run 'make FLINT_PREFIX=ITS_FOLDER'." >&2; exit 1; }
endef

deps:
	@$(call find_missing,$(sort $(foreach goal,build $(MAKECMDGOALS),$(NEEDS_$(goal))))); \
	[ -n "$$missing" ] || exit 0; \
	command -v apt-get > /dev/null || { echo "Install your system's equivalents of:$$missing" >&2; exit 1; }; \
	sudo=; [ "$$(id -u)" = 0 ] || sudo=sudo; \
	echo "Installing$$missing"; \
	$$sudo apt-get update -qq; \
	$$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $$missing

.PRECIOUS: $(BUILD)/%.found
$(BUILD)/%.found: | $(filter deps,$(MAKECMDGOALS))
	@$(call find_missing,$(NEEDS_$*)); \
	[ -z "$$missing" ] || { \
		echo "Missing packages (Debian's names):$$missing" >&2; \
		echo "Run 'make deps $(or $(filter-out deps,$(MAKECMDGOALS)),all)' to install them." >&2; \
		exit 1; }
	@$(if $(filter build,$*),$(check_flint))
	@touch $@

sanitize: | $(filter deps,$(MAKECMDGOALS))

include share/install.mk
include tests/fuzz/fuzz.mk
-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
