EXTENSION = hwhull
MODULE_big = hwhull
DATA = $(wildcard sql/hwhull--*.sql)
OBJS = $(patsubst src/%.c,$(OBJECT_DIR)/%.o,$(sort $(wildcard src/*/*.c)))
REGRESS = setup $(filter-out setup hwhull--%,$(sort $(basename $(notdir $(wildcard sql/*.sql)))))
REGRESS_OPTS = --encoding=UTF8
REGRESS_PREP = check-postgis

GEOS_CONFIG ?= geos-config
PG_CONFIG ?= pg_config

# $(call require,NAME,OLDEST,VARIABLE) stops unless the program in VARIABLE reports that version or later.
version_of = $(shell $($(1)) --version 2>/dev/null | sed 's/^[^0-9]*//; s/ .*//')
require = $(if $(call version_of,$(3)),\
	$(if $(shell printf '%s\n' $(2) $(call version_of,$(3)) | sort -C -V || echo older),\
		$(error hwhull needs $(1) $(2) or later, but $($(3)) reports $(call version_of,$(3)); \
			set $(3) to choose another)),\
	$(error hwhull needs $(1) $(2) or later, but $($(3)) does not run; install it, or set $(3)))

ifneq ($(filter-out clean dist,$(or $(MAKECMDGOALS),all)),)
$(call require,PostgreSQL,14,PG_CONFIG)
$(call require,GEOS,3.10,GEOS_CONFIG)
endif

# For the tests: HW_ASSERTIONS=1 compiles the assertions in, and HW_WERROR=1 makes warnings errors.
CHECKS = $(if $(HW_ASSERTIONS),-DHW_ASSERTIONS) $(if $(HW_WERROR),-Werror)

# Each PostgreSQL, GEOS and choice of checks has a folder of objects to itself.
OBJECT_DIR := build/objects/$(firstword $(shell \
	{ $(PG_CONFIG); $(GEOS_CONFIG) --version --cflags; echo $(CHECKS); } | cksum))

PG_CPPFLAGS = -Isrc $(shell $(GEOS_CONFIG) --cflags)
# The exact predicates need every product rounded once, so no fused multiply-add.
PG_CFLAGS = -std=gnu11 -O3 -ffp-contract=off -fno-math-errno -fno-semantic-interposition \
	-Wno-declaration-after-statement $(CHECKS)
SHLIB_LINK = $(shell $(GEOS_CONFIG) --clibs) -lm
EXTRA_CLEAN = build

# Bitcode is of no use to calls of this size, and would be compiled without the flags above.
override with_llvm = no

PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

$(OBJECT_DIR)/%.o: src/%.c $(wildcard src/*/*.h) Makefile
	@mkdir -p $(@D)
	$(COMPILE.c) -o $@ $<

# There is only one library, so it is linked again whenever its list of objects changes.
$(shlib): build/objects/linked
build/objects/linked: FORCE
	@mkdir -p $(@D)
	@echo $(OBJS) | cmp -s - $@ || echo $(OBJS) >$@

check-postgis:
	PATH='$(bindir)':"$$PATH" scripts/check-postgis

RELEASE = hwhull-$(shell sed -n "s/^default_version = '\(.*\)'/\1/p" hwhull.control)
DIST_DIR ?= build

# The tarball holds the last commit.
dist:
	mkdir -p $(DIST_DIR)
	git archive --prefix=$(RELEASE)/ --output=$(DIST_DIR)/$(RELEASE).tar.gz HEAD

.PHONY: FORCE check-postgis dist
