#include "testing/cinema/track.h"

#include <string.h>

typedef struct track {
    const mxf_header *header;
    const track_survey *survey;
    char gap[128]; /* why frames may have gone unseen, or "" */
} track;

static const char *label_words(const uint8_t label[LABEL_SIZE], char words[ROW_WORDS_SIZE])
{
    for (size_t i = 0; i < LABEL_SIZE; i++) {
        vivid_format(words + 3 * i, ROW_WORDS_SIZE - 3 * i, "%02X%s", (unsigned)label[i],
                     i + 1 < LABEL_SIZE ? "." : "");
    }
    return words;
}

static void add_label(const mxf_header *header, const row_sheet *sheet)
{
    char wanted[ROW_WORDS_SIZE];
    report_row row = vivid_row_of(ROW_TRANSFER_LABEL);
    row.item.verdict = vivid_dci_judge_transfer_label(header->has_label ? header->label : NULL);
    row.item.limit_text = "ST 2084";
    label_words(vivid_dci_hdr_label, wanted);
    if (!header->has_label) {
        vivid_format(row.value, sizeof row.value, "absent");
        vivid_row_note(&row, "the picture has no transfer label, as in SDR; HDR needs %s", wanted);
    } else if (strcmp(label_words(header->label, row.value), wanted) != 0) {
        vivid_row_note(&row, "ST 2084's label is %s%s", wanted,
                       row.item.verdict == VIVID_VERDICT_PASS ? "; only the version differs" : "");
    }
    vivid_row_add(sheet, &row);
}

/* The larger of what the descriptor and the codestreams state is judged. */
static void add_track_format(const track *t, const row_sheet *sheet)
{
    const vivid_dci_format *stated = &t->header->format;
    const vivid_dci_format coded = {.width = t->survey->width, .height = t->survey->height};
    vivid_dci_format format = *stated;
    format.width = coded.width > stated->width ? coded.width : stated->width;
    format.height = coded.height > stated->height ? coded.height : stated->height;
    report_row row = vivid_row_of_size(ROW_PICTURE_SIZE, &format);
    if (has_size(&coded) && (coded.width != stated->width || coded.height != stated->height)) {
        vivid_row_note(&row, "the descriptor states %ux%u and the codestreams %ux%u",
                       (unsigned)stated->width, (unsigned)stated->height, (unsigned)coded.width,
                       (unsigned)coded.height);
    }
    vivid_row_add(sheet, &row);
    row = vivid_row_of_rate(ROW_EDIT_RATE, &format);
    if (t->header->has_stray_sample_rate && row.item.verdict == VIVID_VERDICT_PASS) {
        row.item.verdict = VIVID_VERDICT_MISSING;
        vivid_row_note(&row, "not checked: the descriptor's sample rate contradicts this rate");
    }
    vivid_row_add(sheet, &row);
}

static uint64_t stated_frames(const mxf_header *header)
{
    return header->duration << header->format.is_stereoscopic;
}

static void find_gap(track *t)
{
    const track_survey *s = t->survey;
    const unsigned long long end = s->end;
    const uint64_t stated = stated_frames(t->header);
    const bool lacks_footer = t->header->footer >= end && stated == 0;
    if (s->ending == VIVID_ERROR_MALFORMED) {
        vivid_format(t->gap, sizeof t->gap, "the file is damaged at byte %llu", end);
    } else if (s->ending != VIVID_END || lacks_footer) {
        vivid_format(t->gap, sizeof t->gap, "the file is cut; it is whole up to byte %llu", end);
    } else if (s->has_other_pictures) {
        vivid_format(t->gap, sizeof t->gap, "the file has a picture that is no JPEG 2000 frame");
    } else if (s->frames < stated) {
        vivid_format(t->gap, sizeof t->gap, "the file is cut: it has %llu of %llu frames",
                     (unsigned long long)s->frames, (unsigned long long)stated);
    } else if (s->frames == 0) {
        vivid_format(t->gap, sizeof t->gap, "the file has no JPEG 2000 frame");
    } else if (t->header->format.is_stereoscopic && s->frames % 2 != 0) {
        vivid_format(t->gap, sizeof t->gap, "the last edit unit lacks its right eye");
    }
}

static void add_frames(const track *t, const row_sheet *sheet)
{
    report_row row = vivid_row_of(ROW_FRAMES);
    row.item.value = (double)t->survey->frames;
    if (stated_frames(t->header) > 0) {
        row.item.low = (double)stated_frames(t->header);
    }
    if (*t->gap) {
        vivid_row_note(&row, "further frames not checked: %s", t->gap);
    } else {
        row.item.verdict = VIVID_VERDICT_PASS;
    }
    vivid_row_add(sheet, &row);
}

static const char *frame_words(const track *t, uint64_t frame, char words[ROW_WORDS_SIZE])
{
    const uint32_t is_3d = t->header->format.is_stereoscopic;
    const char *eye = frame % 2 ? " (right eye)" : " (left eye)";
    return vivid_format(words, ROW_WORDS_SIZE, "frame %llu%s", (unsigned long long)(frame >> is_3d),
                        is_3d ? eye : "");
}

/* Notes why some sizes of a column are unknown, and returns whether any are. */
static bool note_unseen(const track *t, uint32_t column, report_row *row)
{
    const track_survey *s = t->survey;
    const uint64_t unseen = s->frames - s->sizes[column].seen;
    char words[ROW_WORDS_SIZE];
    if (unseen > 0) {
        vivid_row_note(row, "not checked in %llu of %llu frames: %s %s", (unsigned long long)unseen,
                       (unsigned long long)s->frames, frame_words(t, s->opaque_frame, words),
                       s->opaque_cause);
    }
    if (*t->gap) {
        vivid_row_note(row, "further frames not checked: %s", t->gap);
    }
    return unseen > 0 || *t->gap;
}

static void describe_largest(const track *t, uint32_t column, report_row *row)
{
    const size_tally *tally = &t->survey->sizes[column];
    row->item.value = (double)tally->largest;
    row->item.verdict = vivid_dci_judge_size(&t->header->format, column, tally->largest);
    frame_words(t, tally->largest_frame, row->spot);
    if (tally->too_large > 0) {
        vivid_row_note(row, "above the limit in %llu of %llu frames, most in %s",
                       (unsigned long long)tally->too_large, (unsigned long long)tally->seen,
                       row->spot);
    }
    if (column == VIVID_DCI_COMPONENTS_2_3) {
        vivid_row_note(row, "%llu + %llu bytes", (unsigned long long)tally->parts.components[1],
                       (unsigned long long)tally->parts.components[2]);
    }
}

static void add_track_size(const track *t, uint32_t column, const row_sheet *sheet)
{
    report_row row = vivid_row_of((row_id)(ROW_CODESTREAM_SIZE + column));
    uint64_t limit;
    if (vivid_dci_size_limit(&t->header->format, column, &limit) == VIVID_OK) {
        row.item.high = (double)limit;
    } else {
        vivid_row_note(&row, "not checked: the limit depends on the edit rate");
    }
    if (t->survey->sizes[column].seen > 0) {
        describe_largest(t, column, &row);
    } else {
        vivid_format(row.value, sizeof row.value, "not checked");
    }
    if (note_unseen(t, column, &row) && row.item.verdict == VIVID_VERDICT_PASS) {
        row.item.verdict = VIVID_VERDICT_MISSING;
    }
    vivid_row_add(sheet, &row);
}

void vivid_track_rows(const mxf_header *header, const track_survey *survey, const row_sheet *sheet)
{
    track t = {header, survey, ""};
    find_gap(&t);
    add_label(header, sheet);
    add_track_format(&t, sheet);
    add_frames(&t, sheet);
    for (uint32_t column = 0; column < SIZE_COLUMNS; column++) {
        add_track_size(&t, column, sheet);
    }
    vivid_rows_unchecked(sheet, ROW_PICTURE_VOLUME, ROW_PICTURE_VOLUME,
                         VIVID_VERDICT_NOT_APPLICABLE, "JPEG 2000 pixels are not decoded");
}
