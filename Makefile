EXTENSION = hwhull
MODULE_big = hwhull
DATA = $(wildcard sql/hwhull--*.sql)
OBJS = $(patsubst %.c,%.o,$(sort $(wildcard src/*/*.c)))
REGRESS = setup $(filter-out setup hwhull--%,$(sort $(basename $(notdir $(wildcard sql/*.sql)))))
REGRESS_OPTS = --encoding=UTF8

GEOS_CONFIG ?= geos-config
PG_CONFIG ?= pg_config

PG_CPPFLAGS = -Isrc $(shell $(GEOS_CONFIG) --cflags)
# The exact predicates need every product rounded once, so no fused multiply-add.
PG_CFLAGS = -std=gnu11 -O3 -ffp-contract=off -fno-math-errno -fno-semantic-interposition \
	-Wno-declaration-after-statement
SHLIB_LINK = $(shell $(GEOS_CONFIG) --clibs) -lm
EXTRA_CLEAN = build

# Bitcode is of no use to calls of this size, and would be compiled without the flags above.
override with_llvm = no

PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

$(OBJS): $(wildcard src/*/*.h) Makefile

RELEASE = hwhull-$(shell sed -n "s/^default_version = '\(.*\)'/\1/p" hwhull.control)
DIST_DIR ?= build

# The tarball holds the last commit.
.PHONY: dist
dist:
	mkdir -p $(DIST_DIR)
	git archive --prefix=$(RELEASE)/ --output=$(DIST_DIR)/$(RELEASE).tar.gz HEAD
