#include "testing/lab/entries.h"

#include "core/base/ascii.h"
#include "signals/standards/standard_set.h"
#include "support/text/print.h"

#include <math.h>
#include <string.h>

enum {
    ALL = UWA | DCI
};

/* The particulars are those of ISO/IEC 17025, 7.8.2 and 7.8.3, and what the standards say to
 * record. */
const record_entry vivid_record_entries[ENTRY_COUNT] = {
    {UWA, "setup/peak", "The peak that the maker has configured", "cd/m2"},
    {UWA, "setup/black", "The black that the maker has configured", "cd/m2"},
    {UWA, "setup/mastering", "Mastering peak", "cd/m2"},
    {FIXED, "setup/declared_peak", "The peak that the maker declares for the EDID", "cd/m2"},
    {FIXED, "setup/declared_black", "The black that the maker declares for the EDID", "cd/m2"},
    {UWA, "setup/variant", "Variant of the algorithm", "code|text"},
    {FIXED, "setup/interfaces", "Every input that the device has", "file|stream|hdmi"},
    {FIXED, "setup/adaptation", "Adaptation mode of the HDMI input", "receiver|monitor|both"},
    {DCI, "setup/device", "Kind of device", "projector|direct-view"},
    {DCI, "setup/room", "Kind of room", "review|theater"},
    {ALL, "about/report_number", "Report number", "free text"},
    {ALL, "about/lab", "Laboratory", "free text"},
    {ALL, "about/lab_address", "Laboratory's address", "free text"},
    {ALL, "about/place", "Place of test", "free text"},
    {ALL, "about/customer", "Customer and contact", "free text"},
    {ALL, "about/maker", "Maker", "free text"},
    {ALL, "about/model", "Model", "free text"},
    {ALL, "about/serial", "Serial number", "free text"},
    {ALL, "about/firmware", "Firmware", "free text"},
    {ALL, "about/condition", "Condition and sampling of the device", "free text"},
    {ALL, "about/settings", "Picture settings", "free text"},
    {ALL, "about/player", "Player or signal source", "free text"},
    {PROJECTOR | DCI, "about/hours", "Hours on the light source", "free text"},
    {PROJECTOR | DCI, "about/picture_size", "Picture size", "free text"},
    {PROJECTOR | DCI, "about/screen", "Screen and its gain", "free text"},
    {ALL, "about/meter", "Meter", "free text"},
    {ALL, "about/meter_serial", "Meter's serial number", "free text"},
    {ALL, "about/calibration", "Meter's calibration", "free text"},
    {ALL, "about/uncertainty", "Measurement uncertainty", "free text"},
    {ALL, "about/room", "Room: temperature, humidity, pressure, stray light", "free text"},
    {ALL, "about/date_received", "Date received", "date"},
    {ALL, "about/date_tested", "Date tested", "date"},
    {ALL, "about/date_issued", "Date issued", "date"},
    {ALL, "about/operator", "Operator", "free text"},
    {ALL, "about/approver", "Approver", "free text"},
    {ALL, "about/deviations", "Departures from the method", "free text"},
    {ALL, "about/observations", "Observations", "free text"},
};

size_t vivid_entry_find(uint32_t standard, const char *id)
{
    const size_t length = strlen(id);
    size_t place = 0;
    while (place < ENTRY_COUNT && !(set_has(vivid_record_entries[place].standards, standard) &&
                                    vivid_text_is(id, length, vivid_record_entries[place].id))) {
        place++;
    }
    return place;
}

/* The interfaces are bits, the variants count from 0, and the other choices from 1. */
static uint32_t value_of_word(setting which, uint32_t place)
{
    return which == SETTING_INTERFACES ? 1U << place : place + (which != SETTING_VARIANT);
}

static double parse_word(setting which, const char *text, size_t length)
{
    const char *words = vivid_record_entries[which].asks;
    char word[16];
    vivid_format(word, sizeof word, "%.*s", (int)length, text);
    for (uint32_t place = 0; *words; place++) {
        const size_t size = strcspn(words, "|");
        if (vivid_text_is(words, size, word)) {
            return value_of_word(which, place);
        }
        words += size + (words[size] == '|');
    }
    return NAN;
}

double vivid_setting_parse(setting which, const char *text)
{
    static const char separators[] =
        ",;+/| \xE3\x80\x81"; /* the last is the Chinese comma of lists */
    if (which != SETTING_INTERFACES) {
        return parse_word(which, text, strlen(text));
    }
    uint32_t bits = 0;
    for (size_t length; (length = strcspn(text += strspn(text, separators), separators)) > 0;
         text += length) {
        const double bit = parse_word(which, text, length);
        if (isnan(bit)) {
            return NAN;
        }
        bits |= (uint32_t)bit;
    }
    return bits ? (double)bits : NAN;
}

const char *vivid_setting_text(setting which, double value, char *text, size_t capacity)
{
    const char *words = vivid_record_entries[which].asks;
    text[0] = '\0';
    if (isnan(value) || which < SETTING_VARIANT) {
        return isnan(value) ? text : vivid_format(text, capacity, "%.12g", value);
    }
    for (uint32_t place = 0; *words; place++) {
        const size_t size = strcspn(words, "|"), used = strlen(text);
        const uint32_t own = value_of_word(which, place);
        if (which == SETTING_INTERFACES ? ((uint32_t)value & own) != 0 : value == own) {
            vivid_format(text + used, capacity - used, "%s%.*s", used ? "," : "", (int)size, words);
        }
        words += size + (words[size] == '|');
    }
    return text;
}
