/* A frame's colour volume in a report. */
#include "testing/cinema/rows.h"

#include <vivid/dci_check.h>
#include <vivid/standards.h>

static void add_worst_pixel(const vivid_dci_volume *volume, vivid_report *report)
{
    const vivid_rgb *nits = &volume->worst.nits;
    const struct {
        const char *id, *title, *unit;
        double value;
    } figures[] = {
        {"worst_x", "Worst pixel's column", "", volume->worst_x},
        {"worst_y", "Worst pixel's row", "", volume->worst_y},
        {"worst_r_nits", "Worst pixel's R", "cd/m2", nits->r},
        {"worst_g_nits", "Worst pixel's G", "cd/m2", nits->g},
        {"worst_b_nits", "Worst pixel's B", "cd/m2", nits->b},
    };
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        vivid_report_add_figure(report, figures[i].id, figures[i].title, figures[i].value,
                                figures[i].unit);
    }
}

static void describe_worst_pixel(const vivid_dci_volume *volume, report_row *row)
{
    const vivid_dci_excess *worst = &volume->worst;
    vivid_format(row->spot, sizeof row->spot, "x %u, y %u", (unsigned)volume->worst_x,
                 (unsigned)volume->worst_y);
    vivid_row_note(row, "the codes %d %d %d give %c = %.6g cd/m2, outside 0 to %d",
                   volume->worst_code[0], volume->worst_code[1], volume->worst_code[2],
                   furthest_letter(worst), furthest_nits(worst), VIVID_DCI_PEAK_NITS);
}

static report_row row_of_zero(row_id id, double value)
{
    report_row row = vivid_row_of(id);
    row.item.value = value;
    row.item.high = 0;
    row.item.verdict = vivid_report_item_judge(&row.item);
    return row;
}

vivid_status vivid_dci_check_volume(const vivid_dci_volume *volume, vivid_report *report)
{
    if (volume->pixel_count == 0 || volume->worst.channel > 2) {
        return VIVID_ERROR_ARGUMENT;
    }
    const row_sheet sheet = {report, "", "Colour volume", ""};
    const report_row count = row_of_zero(ROW_PIXELS_OUTSIDE, (double)volume->outside_count);
    report_row excess = row_of_zero(ROW_WORST_EXCESS, volume->worst.excess_nits);
    vivid_report_set_subject(report, VIVID_STANDARD_DCI, "Colour volume");
    vivid_report_add_figure(report, "pixels", "Pixels", (double)volume->pixel_count, "");
    vivid_report_add_figure(report, "margin_codes", "Margin beyond half a code",
                            volume->margin_codes, "codes");
    if (volume->outside_count > 0) {
        add_worst_pixel(volume, report);
        describe_worst_pixel(volume, &excess);
    }
    vivid_row_add(&sheet, &count);
    vivid_row_add(&sheet, &excess);
    return vivid_report_summary_of(report)->status;
}
