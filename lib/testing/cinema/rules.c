#include "testing/cinema/rules.h"

#include <string.h>

enum {
    WIDTH_2K = 2048,
    HEIGHT_2K = 1080
};

const uint8_t vivid_dci_hdr_label[LABEL_SIZE] = {0x06, 0x0E, 0x2B, 0x34, 0x04, 0x01, 0x01, 0x0D,
                                                 0x04, 0x01, 0x01, 0x01, 0x01, 0x0A, 0x00, 0x00};

bool vivid_label_starts(const uint8_t *label, const uint8_t *start, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (i != LABEL_VERSION_AT && label[i] != start[i]) {
            return false;
        }
    }
    return true;
}

uint32_t vivid_dci_judge_playlist_flag(const char *scope, const char *name, const char *property,
                                       const char *value)
{
    return pass_if(is_text(scope, VIVID_DCI_FLAG_SCOPE) && is_text(name, VIVID_DCI_FLAG_NAME) &&
                   is_text(property, VIVID_DCI_FLAG_PROPERTY) &&
                   is_text(value, VIVID_DCI_FLAG_VALUE));
}

uint32_t vivid_dci_judge_transfer_label(const uint8_t *label)
{
    return pass_if(label && vivid_label_starts(label, vivid_dci_hdr_label, LABEL_SIZE));
}

bool vivid_dci_is_beyond_2k(const vivid_dci_format *format)
{
    return format->width > WIDTH_2K || format->height > HEIGHT_2K;
}

uint32_t vivid_dci_judge_picture_size(const vivid_dci_format *format)
{
    const uint32_t scale = format->is_stereoscopic ? 1 : 2;
    if (format->width > scale * WIDTH_2K || format->height > scale * HEIGHT_2K) {
        return VIVID_VERDICT_FAIL;
    }
    return has_size(format) ? VIVID_VERDICT_PASS : VIVID_VERDICT_MISSING;
}

static bool has_rate_of(const vivid_dci_format *format, uint64_t rate)
{
    return format->rate_numerator == rate * format->rate_denominator;
}

uint32_t vivid_dci_judge_edit_rate(const vivid_dci_format *format)
{
    if (!has_rate(format)) {
        return VIVID_VERDICT_MISSING;
    }
    if (has_rate_of(format, 24) || has_rate_of(format, 48) || has_rate_of(format, 60)) {
        return VIVID_VERDICT_PASS;
    }
    if (format->is_stereoscopic || vivid_dci_is_beyond_2k(format) ||
        !(has_rate_of(format, 96) || has_rate_of(format, 120))) {
        return VIVID_VERDICT_FAIL;
    }
    return has_size(format) ? VIVID_VERDICT_PASS : VIVID_VERDICT_MISSING;
}

vivid_status vivid_dci_size_limit(const vivid_dci_format *format, uint32_t column, uint64_t *bytes)
{
    static const uint64_t bytes_a_second[2][SIZE_COLUMNS] = {
        {56250000, 56250000, 28125000},
        {28125000, 14062500, 14062500},
    };
    if (!has_rate(format) || column >= SIZE_COLUMNS) {
        return VIVID_ERROR_ARGUMENT;
    }
    *bytes = bytes_a_second[format->is_stereoscopic != 0][column] * format->rate_denominator /
             format->rate_numerator;
    return VIVID_OK;
}

uint32_t vivid_dci_judge_size(const vivid_dci_format *format, uint32_t column, uint64_t bytes)
{
    uint64_t limit;
    return vivid_dci_size_limit(format, column, &limit) == VIVID_OK ? pass_if(bytes <= limit)
                                                                    : VIVID_VERDICT_MISSING;
}

uint32_t vivid_dci_judge_subtitle_color(uint32_t color)
{
    vivid_dci_excess excess;
    vivid_dci_subtitle_excess(color, &excess);
    return pass_if(excess.excess_nits == 0);
}
