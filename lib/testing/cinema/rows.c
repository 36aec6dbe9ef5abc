#include "testing/cinema/rows.h"

#include <string.h>

static const struct {
    const char *id, *title, *clause, *unit;
} kinds[] = {
    [ROW_ASSETS] = {"assets", "Assets that cannot be read", "", ""},
    [ROW_PLAYLIST_FLAG] = {"playlist_flag", "HDR flag of the playlist", "7.2, Table 4", ""},
    [ROW_PLAYLIST_PICTURE_SIZE] = {"playlist_picture_size", "Picture size in the playlist",
                                   "Tables 2, 3", ""},
    [ROW_PLAYLIST_EDIT_RATE] = {"playlist_edit_rate", "Edit rate in the playlist", "Table 2", ""},
    [ROW_TRANSFER_LABEL] = {"transfer_label", "Transfer characteristic", "7.2", ""},
    [ROW_PICTURE_SIZE] = {"picture_size", "Picture size", "Tables 2, 3", ""},
    [ROW_EDIT_RATE] = {"edit_rate", "Edit rate", "Table 2", ""},
    [ROW_FRAMES] = {"frames", "Frames seen", "7.3", ""},
    [ROW_CODESTREAM_SIZE] = {"codestream_size", "Largest codestream", "Table 5", "bytes"},
    [ROW_COMPONENT_1_SIZE] = {"component_1_size", "Largest component 1", "Table 5", "bytes"},
    [ROW_COMPONENTS_2_3_SIZE] = {"components_2_3_size", "Largest components 2 and 3", "Table 5",
                                 "bytes"},
    [ROW_PICTURE_VOLUME] = {"picture_volume", "Colours of the JPEG 2000 pixels", "6.1.3", ""},
    [ROW_PLAYLIST_MATCH] = {"playlist_match", "Edit rate and 2D or 3D as in the playlist",
                            "Table 2", ""},
    [ROW_SUBTITLE_FORMAT] = {"subtitle_format", "Subtitle format", "6.2, 7.1", ""},
    [ROW_SUBTITLE_COLOR] = {"subtitle_color", "Stated colours of subtitle text", "6.2", ""},
    [ROW_SUBTITLE_DEFAULT_COLOR] = {"subtitle_default_color", "Texts in the default colour", "6.2",
                                    ""},
    [ROW_SUBTITLE_IMAGES] = {"subtitle_images", "Colours of PNG subtitles", "6.2", ""},
    [ROW_OTHER_FILES] = {"other_files", "The rest of the package", "7.1", ""},
    [ROW_PIXELS_OUTSIDE] = {"pixels_outside", "Pixels outside the colour volume", "6.1.3", ""},
    [ROW_WORST_EXCESS] = {"worst_excess", "Largest excess beyond the allowance", "6.1.3", "cd/m2"},
};

report_row vivid_row_of(row_id id)
{
    report_row row = {0};
    vivid_report_item_init(&row.item, sizeof row.item, kinds[id].id, kinds[id].title);
    row.item.clause = kinds[id].clause;
    row.item.unit = kinds[id].unit;
    return row;
}

void vivid_row_at_line(report_row *row, int64_t line)
{
    vivid_format(row->spot, sizeof row->spot, "line %lld", (long long)line);
}

void vivid_row_note(report_row *row, const char *pattern, ...)
{
    if (*row->note) {
        const size_t end = strlen(row->note);
        vivid_format(row->note + end, sizeof row->note - end, "; ");
    }
    const size_t used = strlen(row->note);
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(row->note + used, sizeof row->note - used, pattern, arguments);
    va_end(arguments);
}

void vivid_row_add(const row_sheet *sheet, const report_row *row)
{
    enum {
        LONGEST_FILE = 255
    };
    char id[ROW_WORDS_SIZE];
    char place[LONGEST_FILE + 2 * ROW_WORDS_SIZE];
    const size_t length = strlen(sheet->file);
    const size_t dropped = length - min_size(length, LONGEST_FILE);
    vivid_report_item item = row->item;
    item.id = vivid_format(id, sizeof id, "%s%s", sheet->prefix, row->item.id);
    item.place = vivid_format(place, sizeof place, "%s%s%s%s", dropped ? "..." : "",
                              sheet->file + dropped, length && *row->spot ? ", " : "", row->spot);
    item.section = sheet->section;
    item.value_text = row->value;
    item.note = row->note;
    vivid_report_add_item(sheet->report, &item);
}

report_row vivid_row_of_size(row_id id, const vivid_dci_format *format)
{
    report_row row = vivid_row_of(id);
    row.item.verdict = vivid_dci_judge_picture_size(format);
    row.item.limit_text = format->is_stereoscopic ? "up to 2048x1080" : "up to 4096x2160";
    if (row.item.verdict == VIVID_VERDICT_MISSING) {
        vivid_row_note(&row, "not checked: no size is stated");
        return row;
    }
    vivid_format(row.value, sizeof row.value, "%ux%u", (unsigned)format->width,
                 (unsigned)format->height);
    if (row.item.verdict == VIVID_VERDICT_FAIL) {
        vivid_row_note(&row, format->is_stereoscopic ? "3D must be 2K" : "larger than 4K");
    }
    return row;
}

const char *vivid_timing_words(const vivid_dci_format *format, char words[ROW_WORDS_SIZE])
{
    const unsigned above = format->rate_numerator;
    const unsigned below = format->rate_denominator;
    const char *eyes = format->is_stereoscopic ? "3D" : "2D";
    return below == 1 ? vivid_format(words, ROW_WORDS_SIZE, "%u (%s)", above, eyes)
                      : vivid_format(words, ROW_WORDS_SIZE, "%u/%u (%s)", above, below, eyes);
}

report_row vivid_row_of_rate(row_id id, const vivid_dci_format *format)
{
    report_row row = vivid_row_of(id);
    const bool is_4k = vivid_dci_is_beyond_2k(format);
    row.item.verdict = vivid_dci_judge_edit_rate(format);
    row.item.limit_text = format->is_stereoscopic || is_4k ? "24, 48, 60" : "24, 48, 60, 96, 120";
    if (!has_rate(format)) {
        vivid_row_note(&row, "not checked: no edit rate is stated");
        return row;
    }
    row.item.value = (double)format->rate_numerator / format->rate_denominator;
    vivid_timing_words(format, row.value);
    if (row.item.verdict == VIVID_VERDICT_MISSING) {
        vivid_row_note(&row, "not checked: this rate is for 2K only, and no size is stated");
    } else if (row.item.verdict == VIVID_VERDICT_FAIL) {
        vivid_row_note(&row, "an edit rate of %s is not allowed%s", row.value,
                       is_4k ? " at 4K" : "");
    }
    return row;
}

void vivid_rows_unchecked(const row_sheet *sheet, row_id first, row_id last, uint32_t verdict,
                          const char *cause)
{
    for (row_id id = first; id <= last; id++) {
        report_row row = vivid_row_of(id);
        row.item.verdict = verdict;
        vivid_format(row.value, sizeof row.value, "not checked");
        vivid_row_note(&row, "not checked: %s", cause);
        vivid_row_add(sheet, &row);
    }
}

static bool is_worse(const vivid_report_item *item, const vivid_report_item *than)
{
    return item->verdict == than->verdict ? item->margin < than->margin
                                          : gravity_of(item->verdict) > gravity_of(than->verdict);
}

static const vivid_report_item *worst_with_prefix(const vivid_report *report, size_t from,
                                                  const char *id)
{
    const vivid_report_item *worst = NULL;
    for (const vivid_report_item *item; (item = vivid_report_item_at(report, from)); from++) {
        const char *slash = strchr(item->id, '/');
        if (slash && strcmp(slash + 1, id) == 0 && (!worst || is_worse(item, worst))) {
            worst = item;
        }
    }
    return worst;
}

void vivid_rows_sum_up(vivid_report *report, size_t from, row_id first, row_id last)
{
    for (row_id id = first; id <= last; id++) {
        const vivid_report_item *worst = worst_with_prefix(report, from, kinds[id].id);
        if (worst) {
            vivid_report_item item = *worst;
            item.id = kinds[id].id;
            item.flags |= VIVID_ITEM_REPEAT;
            item.section = "The worst of each kind of file";
            vivid_report_add_item(report, &item);
        }
    }
}
