#include "line/chains.h"

#include <string.h>

#include "geom/predicates.h"

HwChains hw_chains(const HwContext *ctx, const HwPoint *points, int count)
{
    int *links = hw_alloc(ctx, (size_t)count, 2 * sizeof *links);

    memset(links, -1, (size_t)count * 2 * sizeof *links);
    return (HwChains){points, links, links + count};
}

void hw_chains_free(const HwContext *ctx, HwChains *chains)
{
    hw_free(ctx, chains->previous);
}

int hw_chains_join(HwChains *chains, int first)
{
    const HwPoint *at = chains->at;
    int left = first - 1, right = first;

    for (;;) {
        int before = chains->previous[left], after = chains->next[right];

        if (before >= 0 && hw_orient(at[before], at[left], at[right]) >= 0) {
            chains->next[left] = -1;
            left = before;
        } else if (after >= 0 && hw_orient(at[left], at[right], at[after]) >= 0) {
            chains->next[right] = -1;
            right = after;
        } else {
            break;
        }
    }
    chains->next[left] = right;
    chains->previous[right] = left;
    return left;
}
