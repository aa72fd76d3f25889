# Builds each test_*.c here into build/unit, with the engines and the other files here, under ASan
# and UBSan and with assertions. Run from the top: make -f test/unit/Makefile [build/unit/test_NAME]
OUT ?= build/unit
SANITIZE ?= -fsanitize=address,undefined -fno-sanitize-recover=all
CFLAGS = -std=gnu11 -O2 -g -ffp-contract=off -fno-math-errno -Wall -Wextra -Wshadow -Werror \
	$(SANITIZE) -DHW_ASSERTIONS -Isrc -Itest/unit $(shell geos-config --cflags)

TESTS = $(wildcard test/unit/test_*.c)
SHARED = $(filter-out src/pg/% $(TESTS),$(wildcard src/*/*.c test/unit/*.c))

all: $(TESTS:test/unit/%.c=$(OUT)/%)

$(OUT)/test_%: $(OUT)/test/unit/test_%.o $(OUT)/shared.a
	$(CC) $(CFLAGS) $^ $(shell geos-config --clibs) -lm -o $@

$(OUT)/shared.a: $(SHARED:%.c=$(OUT)/%.o)
	@rm -f $@
	$(AR) qcs $@ $^

$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -MMD -MP -c $< -o $@

.SECONDARY:
-include $(wildcard $(OUT)/*/*/*.d)
