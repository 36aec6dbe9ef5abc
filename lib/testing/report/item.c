/* Items and points on their own, before they join a report. */
#include "testing/report/item.h"

#include "core/base/sized.h"

#include <math.h>

const char *vivid_verdict_name(uint32_t verdict)
{
    static const char *const names[] = {"missing", "pass", "fail", "n/a"};
    return verdict < COUNT_OF(names) ? names[verdict] : NULL;
}

void vivid_report_item_init(vivid_report_item *item, size_t size, const char *id, const char *title)
{
    const vivid_report_item defaults = {
        .value = NAN, .low = NAN, .high = NAN, .margin = NAN, .id = id, .title = title};
    vivid_sized_init(item, size, &defaults, sizeof defaults);
}

void vivid_report_point_init(vivid_report_point *point, size_t size, const char *id,
                             const char *series)
{
    const vivid_report_point defaults = {
        .input_nits = NAN,
        .expected_nits = NAN,
        .measured_nits = NAN,
        .tolerance_percent = NAN,
        .expected_uv = {NAN, NAN},
        .measured_uv = {NAN, NAN},
        .tolerance_uv = NAN,
        .low_xy = {NAN, NAN},
        .high_xy = {NAN, NAN},
        .id = id,
        .series = series,
    };
    vivid_sized_init(point, size, &defaults, sizeof defaults);
}

static vivid_status check_entry(vivid_status loaded, const char *id, uint32_t verdict)
{
    if (loaded != VIVID_OK) {
        return loaded;
    }
    return id && *id && vivid_verdict_name(verdict) ? VIVID_OK : VIVID_ERROR_ARGUMENT;
}

vivid_status vivid_report_item_load(const vivid_report_item *theirs, vivid_report_item *item)
{
    const uint32_t known = VIVID_ITEM_LOWER_BOUND | VIVID_ITEM_STRICT | VIVID_ITEM_ADVISORY |
                           VIVID_ITEM_REPEAT | VIVID_ITEM_DISPUTED;
    vivid_report_item_init(item, sizeof *item, NULL, NULL);
    const vivid_status status =
        vivid_sized_load(item, theirs, SIZE_THROUGH(vivid_report_item, note));
    if ((item->flags & ~known) != 0 || item->reserved != 0) {
        return VIVID_ERROR_ARGUMENT;
    }
    return check_entry(status, item->id, item->verdict);
}

vivid_status vivid_report_point_load(const vivid_report_point *theirs, vivid_report_point *point)
{
    vivid_report_point_init(point, sizeof *point, NULL, NULL);
    const vivid_status status =
        vivid_sized_load(point, theirs, SIZE_THROUGH(vivid_report_point, series));
    return check_entry(status, point->id, point->verdict);
}

double vivid_margin_of(double value, double low, double high)
{
    /* fmin gives the other number if one is NaN. */
    return fmin(value - low, high - value);
}

uint32_t vivid_verdict_of(double value, double low, double high, uint32_t flags)
{
    const double margin = vivid_margin_of(value, low, high);
    if (isnan(margin)) {
        return VIVID_VERDICT_MISSING;
    }
    if (flags & VIVID_ITEM_LOWER_BOUND) {
        if (isnan(high)) {
            return margin >= 0 ? VIVID_VERDICT_PASS : VIVID_VERDICT_MISSING;
        }
        return value >= high ? VIVID_VERDICT_FAIL : VIVID_VERDICT_MISSING;
    }
    const bool inside = flags & VIVID_ITEM_STRICT ? margin > 0 : margin >= 0;
    return inside ? VIVID_VERDICT_PASS : VIVID_VERDICT_FAIL;
}

uint32_t vivid_report_item_judge(const vivid_report_item *item)
{
    vivid_report_item ours;
    if (vivid_report_item_load(item, &ours) != VIVID_OK) {
        return VIVID_VERDICT_MISSING;
    }
    return vivid_verdict_of(ours.value, ours.low, ours.high, ours.flags);
}
