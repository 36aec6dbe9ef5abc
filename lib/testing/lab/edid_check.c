/* 7.6.4 of Parts 3-1 and 3-7, which word it alike. */
#include "support/text/print.h"
#include "testing/report/item.h"

#include <math.h>
#include <vivid/edid_check.h>

enum {
    CHECKSUMS,
    STRUCTURE,
    BLOCK,
    MODE,
    PEAK,
    BLACK,
    PART_COUNT,
    PLACE_CAPACITY = 48
};

typedef struct part {
    vivid_report_item item;
    char place[PLACE_CAPACITY];
} part;

static void begin(part *p, const char *id, const char *title, const char *clause)
{
    vivid_report_item_init(&p->item, sizeof p->item, id, title);
    p->item.section = "HDMI EDID";
    p->item.clause = clause;
    p->item.place = p->place;
    p->place[0] = '\0';
}

static uint32_t pass_if(bool holds)
{
    return holds ? VIVID_VERDICT_PASS : VIVID_VERDICT_FAIL;
}

static void judge_faults(part *p, uint32_t count, uint32_t first_block)
{
    p->item.value = count;
    p->item.low = p->item.high = 0;
    p->item.verdict = pass_if(count == 0);
    if (count > 0) {
        vivid_format(p->place, sizeof p->place, "block %lu", (unsigned long)first_block);
    }
}

static void judge_block(part *p, const vivid_edid *edid)
{
    p->item.limit_text = "present";
    p->item.value_text = edid->vsvdb_count == 0  ? "absent"
                         : edid->vsvdbs_disagree ? "several that differ"
                                                 : "present";
    p->item.verdict = pass_if(edid->vsvdb_count > 0 && !edid->vsvdbs_disagree);
    if (edid->vsvdb_count > 0) {
        vivid_format(p->place, sizeof p->place, "block %lu, byte %lu",
                     (unsigned long)(edid->vsvdb_offset / VIVID_EDID_BLOCK_SIZE),
                     (unsigned long)(edid->vsvdb_offset % VIVID_EDID_BLOCK_SIZE));
    }
}

static void judge_mode(vivid_report_item *item, const vivid_edid *edid)
{
    static const char *const names[] = {"none", "monitor", "receiver", "monitor and receiver"};
    const bool monitor = edid->vsvdb_count > 0 && edid->vsvdb.monitor_mode_support;
    const bool receiver = edid->vsvdb_count > 0 && edid->vsvdb.rx_mode_support;
    item->value_text = names[monitor + 2 * receiver];
    item->limit_text = "at least one";
    item->verdict = pass_if(monitor || receiver);
}

/* A declared value between two codes may be coded as either. */
static void expect_declared(vivid_report_item *item, double declared_nits)
{
    const double code = declared_nits * VIVID_VSVDB_CODES_PER_NIT;
    const double noise = 1e-5; /* of a code, from decimal fractions in binary */
    item->low = floor(code + noise) / VIVID_VSVDB_CODES_PER_NIT;
    item->high = fabs(ceil(code - noise)) / VIVID_VSVDB_CODES_PER_NIT;
}

static void judge_luminance(vivid_report_item *item, const vivid_edid *edid, uint32_t code,
                            uint32_t largest_code, double declared_nits)
{
    item->unit = "cd/m2";
    if (edid->vsvdb_count == 0) {
        item->verdict = VIVID_VERDICT_NOT_APPLICABLE;
        return;
    }
    const bool monitor = edid->vsvdb.monitor_mode_support != 0;
    item->value = (double)code / VIVID_VSVDB_CODES_PER_NIT;
    expect_declared(item, monitor ? declared_nits : 0);
    item->verdict = vivid_report_item_judge(item);
    if (!monitor) {
        item->note = "Without monitor mode the field must be 0.";
    } else if (isnan(declared_nits)) {
        item->note = "With monitor mode it must equal the maker's figure, which was not given.";
    } else if (item->low > (double)largest_code / VIVID_VSVDB_CODES_PER_NIT) {
        item->note = "The field cannot hold a value as high as the declared one.";
    } else if (item->verdict == VIVID_VERDICT_FAIL && code == declared_nits) {
        item->note = "The field would match if its unit were 1 cd/m2. We read it in 0.0001 cd/m2.";
    }
}

static void judge_parts(part parts[PART_COUNT], const vivid_edid *edid, double peak_nits,
                        double black_nits)
{
    begin(&parts[CHECKSUMS], "edid/checksums", "Blocks with a wrong checksum", "7.6.4.3 b");
    judge_faults(&parts[CHECKSUMS], edid->bad_checksum_count, edid->first_bad_checksum);
    begin(&parts[STRUCTURE], "edid/structure", "Blocks with malformed contents", "7.6.4.3 b");
    judge_faults(&parts[STRUCTURE], edid->malformed_count, edid->first_malformed);
    begin(&parts[BLOCK], "edid/block", "HDR Vivid data block", "7.6.4.3 c");
    judge_block(&parts[BLOCK], edid);
    begin(&parts[MODE], "adaptation_mode", "Adaptation modes offered", "7.6.4.3 c");
    judge_mode(&parts[MODE].item, edid);
    begin(&parts[PEAK], "edid/peak", "Maximum luminance in the EDID", "7.6.4.3 d");
    judge_luminance(&parts[PEAK].item, edid, edid->vsvdb.display_maximum_luminance, UINT32_MAX,
                    peak_nits);
    begin(&parts[BLACK], "edid/black", "Minimum luminance in the EDID", "7.6.4.3 d");
    judge_luminance(&parts[BLACK].item, edid, edid->vsvdb.display_minimum_luminance, UINT16_MAX,
                    black_nits);
}

static const vivid_report_item *first_with(const part parts[PART_COUNT], uint32_t verdict)
{
    for (size_t i = 0; i < PART_COUNT; i++) {
        if (parts[i].item.verdict == verdict) {
            return &parts[i].item;
        }
    }
    return NULL;
}

static void add_whole(vivid_report *report, const part parts[PART_COUNT])
{
    const vivid_report_item *failed = first_with(parts, VIVID_VERDICT_FAIL);
    const vivid_report_item *worst = failed ? failed : first_with(parts, VIVID_VERDICT_MISSING);
    part whole;
    begin(&whole, "edid", "The EDID conforms", "7.6.4");
    whole.item.flags = VIVID_ITEM_REPEAT;
    whole.item.verdict = worst ? worst->verdict : VIVID_VERDICT_PASS;
    whole.item.place = worst ? worst->id : "";
    whole.item.value_text = failed ? "no" : worst ? "" : "yes";
    whole.item.limit_text = "yes";
    vivid_report_add_item(report, &whole.item);
}

static void add_facts(vivid_report *report, const vivid_edid *edid)
{
    char product[PLACE_CAPACITY];
    vivid_format(product, sizeof product, "%.3s %04X%s%.13s", edid->manufacturer,
                 (unsigned)edid->product_code, edid->product_name[0] ? ", " : "",
                 edid->product_name);
    vivid_report_add_fact(report, "edid/product", "Product in the EDID", product);
    vivid_report_add_figure(report, "edid/blocks", "EDID blocks", edid->block_count, "");
    if (edid->vsvdb_count > 0) {
        vivid_report_add_figure(report, "edid/system_start_code", "EDID system_start_code",
                                edid->vsvdb.system_start_code, "");
        vivid_report_add_figure(report, "edid/version_code", "EDID version_code",
                                edid->vsvdb.version_code, "");
    }
}

vivid_status vivid_edid_check(vivid_report *report, const vivid_edid *edid,
                              double declared_peak_nits, double declared_black_nits)
{
    if (declared_peak_nits < 0 || isinf(declared_peak_nits) || declared_black_nits < 0 ||
        isinf(declared_black_nits)) {
        return VIVID_ERROR_ARGUMENT;
    }
    part parts[PART_COUNT];
    judge_parts(parts, edid, declared_peak_nits, declared_black_nits);
    add_whole(report, parts);
    for (size_t i = 0; i < PART_COUNT; i++) {
        vivid_report_add_item(report, &parts[i].item);
    }
    add_facts(report, edid);
    vivid_report_add_note(report, "The layout of the EDID's HDR Vivid block is taken from public "
                                  "drivers, not from T/UWA 005.2-1. The unit of its luminances, "
                                  "0.0001 cd/m2, rests on one source.");
    return vivid_report_summary_of(report)->status;
}
