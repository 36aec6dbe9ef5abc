/* From the cases to the rows, and the rows as a table. */
#include "testing/kit/kit.h"

#include "support/text/print.h"
#include "support/text/table.h"

#include <string.h>

/* Section 8 */
#define OWN_RULES                                                                                  \
    (VIVID_CURVE_FALLS | VIVID_CURVE_FELL_BACK | VIVID_CURVE_DUPLICATE_SPLINE |                    \
     VIVID_CURVE_ZERO_WIDTH | VIVID_CURVE_ZERO_POWER | VIVID_CURVE_RESERVED_VALUE)

#define ROUNDING 1e-9

enum {
    GRID_STEP = 64,
    LEAST_CODE = 16, /* above 0. Nearer to it, S would magnify T's rounding */
    BRANCHES_CAPACITY = 1024
};

/* A grid, and the middle of each piece of the curve: at most 17 and 7 inputs. */
static void choose_inputs(const vivid_curve *curve, bool is_chosen[KIT_TOP_CODE + 1])
{
    const double *dark = curve->dark.x, *bright = curve->bright.x;
    const double ends[] = {dark[0], dark[1], dark[2], bright[0], bright[1], bright[2], 1};
    for (size_t code = 0; code <= KIT_TOP_CODE; code++) {
        is_chosen[code] = code % GRID_STEP == 0 || code == KIT_TOP_CODE;
    }
    double start = 0;
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        const double end = fmin(ends[i], 1);
        if (end > start) {
            /* The nudge settles a tie alike on every machine. */
            const size_t code = (size_t)((start + end) / 2 * KIT_TOP_CODE + 0.5 + ROUNDING);
            is_chosen[code] |= code >= LEAST_CODE;
            start = end;
        }
    }
}

/* Returns whether the other curve gives other values. */
static bool add_row(vivid_kit *kit, const kit_case *c, branch_trace trace, const vivid_curve *curve,
                    const vivid_curve *other, uint32_t code)
{
    const double x = (double)code / KIT_TOP_CODE;
    const double tone = vivid_curve_tone(curve, x), saturation = vivid_curve_saturation(curve, x);
    const bool differs = fabs(tone - vivid_curve_tone(other, x)) > ROUNDING ||
                         fabs(saturation - vivid_curve_saturation(other, x)) > ROUNDING;
    vivid_trace_input(&trace, &c->metadata, curve, x);
    vivid_branch_mark(&trace, differs, "variant/differs");
    kit->rows[kit->row_count++] =
        (kit_row){.of = c, .code = code, .branches = trace.taken, .expected = {tone, saturation}};
    return differs;
}

static void add_case(vivid_kit *kit, kit_case *c)
{
    vivid_curve curves[2];
    for (uint32_t variant = 0; variant < COUNT_OF(curves); variant++) {
        c->display.variant = variant;
        if (vivid_curve_solve(&c->metadata, &c->display, &curves[variant]) != VIVID_OK ||
            (curves[variant].flags & OWN_RULES)) {
            return;
        }
    }
    const bool by_text = kit->scope == VIVID_KIT_TEXT;
    const size_t first_row = kit->row_count;
    branch_trace trace = {.known = &kit->known};
    bool is_chosen[KIT_TOP_CODE + 1], differs = false;
    vivid_trace_curve(&trace, &c->metadata, &curves[by_text]);
    choose_inputs(&curves[VIVID_VARIANT_CODE], is_chosen);
    for (uint32_t code = 0; code <= KIT_TOP_CODE; code++) {
        if (is_chosen[code]) {
            differs |= add_row(kit, c, trace, &curves[by_text], &curves[!by_text], code);
        }
    }
    if (differs && kit->scope == VIVID_KIT_AGREED) {
        kit->row_count = first_row;
    }
}

size_t vivid_kit_size(void)
{
    return sizeof(vivid_kit);
}

vivid_status vivid_kit_init(void *memory, size_t size, uint32_t scope, vivid_kit **kit)
{
    if (size < sizeof(vivid_kit)) {
        return VIVID_ERROR_SPACE;
    }
    if (scope > VIVID_KIT_TEXT) {
        return VIVID_ERROR_ARGUMENT;
    }
    vivid_kit *k = memset(memory, 0, sizeof *k);
    k->scope = scope;
    while (vivid_kit_case_at(k->case_count, &k->cases[k->case_count])) {
        add_case(k, &k->cases[k->case_count++]);
    }
    *kit = k;
    return VIVID_OK;
}

char *vivid_kit_id(const kit_row *row, char text[KIT_ID_CAPACITY])
{
    return vivid_format(text, KIT_ID_CAPACITY, "v%d/%s/%u", KIT_VERSION, row->of->name,
                        (unsigned)row->code);
}

char *vivid_kit_hex(const kit_case *c, char text[KIT_HEX_CAPACITY])
{
    uint8_t bytes[VIVID_MESSAGE_MAX_SIZE];
    size_t size = 0;
    vivid_metadata_serialize(&c->metadata, bytes, sizeof bytes, &size);
    for (size_t i = 0; i < size; i++) {
        vivid_format(text + 2 * i, 3, "%02x", (unsigned)bytes[i]);
    }
    return text;
}

static const table_column columns[] = {
    {.key = "id"},         {.key = "message"},  {.key = "peak"},     {.key = "black"},
    {.key = "mastering"},  {.key = "output"},   {.key = "input_pq"}, {.key = "output_pq"},
    {.key = "saturation"}, {.key = "branches"},
};

typedef struct listing {
    const vivid_kit *kit;
    uint8_t order[MAX_BRANCHES]; /* the branches' numbers, by the alphabet */
    char *branches;              /* of the row at hand */
} listing;

static void sort_branches(listing *l)
{
    const branch_names *known = &l->kit->known;
    for (size_t number = 0; number < known->count; number++) {
        size_t rank = 0;
        for (size_t other = 0; other < known->count; other++) {
            rank += strcmp(known->names[other], known->names[number]) < 0;
        }
        l->order[rank] = (uint8_t)number;
    }
}

static const char *list_branches(const listing *l, const kit_row *row)
{
    size_t length = 0;
    for (size_t i = 0; i < l->kit->known.count; i++) {
        if (has_branch(&row->branches, l->order[i])) {
            length += strlen(vivid_format(l->branches + length, BRANCHES_CAPACITY - length, "%s%s",
                                          length ? " " : "", l->kit->known.names[l->order[i]]));
        }
    }
    return l->branches;
}

static void fill_row(const void *context, size_t index, table_row *out)
{
    const listing *l = context;
    const kit_row *row = &l->kit->rows[index];
    const vivid_display *display = &row->of->display;
    const table_cell cells[COUNT_OF(columns)] = {
        text_cell(vivid_kit_id(row, out->scratch)),
        text_cell(vivid_kit_hex(row->of, out->scratch + KIT_ID_CAPACITY)),
        number_cell(display->peak_nits),
        number_cell(display->black_nits),
        number_cell(display->mastering_nits),
        text_cell(display->output == VIVID_OUTPUT_SDR ? "sdr" : "hdr"),
        number_cell((double)row->code / KIT_TOP_CODE),
        number_cell(row->expected[TONE]),
        number_cell(row->expected[SATURATION]),
        text_cell(list_branches(l, row)),
    };
    memcpy(out->cells, cells, sizeof cells);
}

vivid_status vivid_kit_write(const vivid_kit *kit, uint32_t format, const vivid_sink *sink)
{
    char branches[BRANCHES_CAPACITY];
    listing l = {.kit = kit, .branches = branches};
    sort_branches(&l);
    const table t = {columns, COUNT_OF(columns), kit->row_count, fill_row, &l};
    text_writer writer;
    vivid_text_begin(&writer, sink);
    if (format == VIVID_FORMAT_CSV) {
        vivid_table_csv(&writer, &t);
    } else if (format == VIVID_FORMAT_JSON) {
        json_writer json = vivid_json_document(&writer, "vivid-kit", KIT_VERSION, 3);
        vivid_table_json(&json, "rows", &t);
        vivid_json_close(&json, '}');
    } else {
        return VIVID_ERROR_UNSUPPORTED;
    }
    return vivid_text_flush(&writer);
}
