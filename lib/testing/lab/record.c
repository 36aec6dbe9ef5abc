#include "testing/lab/record.h"

#include "support/text/number.h"
#include "support/text/utf8.h"

#include <string.h>
#include <vivid/record.h>

/* A sheet keeps twelve digits. */
static bool differ(double first, double second)
{
    return fabs(first - second) > 1e-9 * fabs(first);
}

static vivid_status refuse_repeat(const record_entry *entry, reading_origin origin)
{
    return vivid_reading_refuse(origin, "readings.repeated_id", "id",
                                "repeated id: %s has another value already", entry->id);
}

static vivid_status put_setting(vivid_readings *readings, setting which, const char *text,
                                double number, reading_origin origin)
{
    const record_entry *entry = &vivid_record_entries[which];
    const double value = which < SETTING_VARIANT ? number : vivid_setting_parse(which, text);
    if (!(value >= 0 && value <= VIVID_PQ_MAX_NITS)) {
        return vivid_reading_refuse(origin, "readings.entry", "value", "%s takes %s%s, not '%.64s'",
                                    entry->id, which < SETTING_VARIANT ? "0 to 10000 " : "",
                                    entry->asks, text);
    }
    if (differ(value, readings->settings[which])) {
        return refuse_repeat(entry, origin);
    }
    readings->settings[which] = value;
    return VIVID_OK;
}

vivid_status vivid_record_put(vivid_readings *readings, size_t place, const char *text,
                              double number, reading_origin origin)
{
    const record_entry *entry = &vivid_record_entries[place];
    uint16_t *kept = &readings->entries[place];
    vivid_status status = VIVID_OK;
    if (*text && place < SETTING_COUNT) {
        status = put_setting(readings, (setting)place, text, number, origin);
    } else if (strstr(text, UTF8_REPLACEMENT)) {
        status =
            vivid_reading_refuse(origin, "readings.entry", "value",
                                 "%s has a character that its code page does not give us; save "
                                 "the sheet as .xlsx, or as CSV in UTF-8",
                                 entry->id);
    } else if (*text && *kept && strcmp(readings->texts + *kept, text) != 0) {
        status = refuse_repeat(entry, origin);
    } else if (*text) {
        status = vivid_readings_keep(readings, text, origin, kept);
    }
    readings->is_record |= status == VIVID_OK;
    return status;
}

vivid_status vivid_record_set(vivid_readings *readings, const char *id, const char *text,
                              const vivid_listener *listener)
{
    const reading_origin origin = {listener, VIVID_NOWHERE};
    const size_t place = vivid_entry_find(readings->list.standard, id);
    double number = NAN;
    if (place == ENTRY_COUNT) {
        return vivid_reading_refuse(origin, "readings.unknown_id", "id",
                                    "unknown id '%.64s': the standard's record has no such entry",
                                    id);
    }
    return vivid_record_put(readings, place, text,
                            vivid_number_parse(text, strlen(text), &number) ? number : NAN, origin);
}

static void take_nits(double stated, double *member)
{
    *member = isnan(stated) ? *member : stated;
}

static void take_choice(double stated, uint32_t *member)
{
    *member = isnan(stated) ? *member : (uint32_t)stated;
}

static void take_setup(const double *stated, vivid_setup *setup)
{
    setup->interfaces |=
        isnan(stated[SETTING_INTERFACES]) ? 0 : (uint32_t)stated[SETTING_INTERFACES];
    take_nits(stated[SETTING_DECLARED_PEAK], &setup->declared_peak_nits);
    take_nits(stated[SETTING_DECLARED_BLACK], &setup->declared_black_nits);
    take_choice(stated[SETTING_ADAPTATION], &setup->adaptation);
    take_choice(stated[SETTING_DEVICE], &setup->device);
    take_choice(stated[SETTING_ROOM], &setup->room);
}

vivid_status vivid_record_setup(const vivid_readings *readings, vivid_setup *setup,
                                vivid_display *display)
{
    const double *stated = readings->settings;
    if (readings->list.standard == 0 || setup->size < sizeof *setup ||
        display->size < sizeof *display) {
        return VIVID_ERROR_ARGUMENT;
    }
    setup->standard = readings->list.standard;
    take_setup(stated, setup);
    take_nits(stated[SETTING_PEAK], &display->peak_nits);
    take_nits(stated[SETTING_BLACK], &display->black_nits);
    take_nits(stated[SETTING_MASTERING], &display->mastering_nits);
    take_choice(stated[SETTING_VARIANT], &display->variant);
    setup->display = isnan(stated[SETTING_PEAK]) ? setup->display : display;
    return VIVID_OK;
}

static double unless_zero(uint32_t choice)
{
    return choice ? (double)choice : NAN;
}

/* A block that offers no mode states none: that is for the EDID test to fail. */
static uint32_t adaptation_of(const vivid_edid *edid)
{
    return !edid || edid->vsvdb_count == 0
               ? 0
               : (edid->vsvdb.rx_mode_support ? VIVID_ADAPTATION_RECEIVER : 0U) |
                     (edid->vsvdb.monitor_mode_support ? VIVID_ADAPTATION_MONITOR : 0U);
}

void vivid_settings_of(const known_setup *setup, double settings[SETTING_COUNT])
{
    const vivid_setup *s = &setup->given;
    const uint32_t offered = adaptation_of(s->edid);
    settings[SETTING_PEAK] = s->display ? setup->display.peak_nits : NAN;
    settings[SETTING_BLACK] = s->display ? setup->display.black_nits : NAN;
    settings[SETTING_MASTERING] = s->display ? setup->display.mastering_nits : NAN;
    settings[SETTING_VARIANT] = s->display ? (double)setup->display.variant : NAN;
    settings[SETTING_DECLARED_PEAK] = s->declared_peak_nits;
    settings[SETTING_DECLARED_BLACK] = s->declared_black_nits;
    settings[SETTING_INTERFACES] =
        unless_zero(s->interfaces & NAMED_INPUTS ? setup->interfaces & NAMED_INPUTS : 0);
    settings[SETTING_ADAPTATION] = unless_zero(offered ? offered : s->adaptation);
    settings[SETTING_DEVICE] = unless_zero(s->device);
    settings[SETTING_ROOM] = unless_zero(s->room);
}

static vivid_status refuse_contradiction(const vivid_listener *listener, setting which,
                                         double stated, double given)
{
    char message[160], ours[32], theirs[32];
    vivid_format(
        message, sizeof message, "the record's %s is %s, but what is given beside it says %s",
        vivid_record_entries[which].id, vivid_setting_text(which, stated, ours, sizeof ours),
        vivid_setting_text(which, given, theirs, sizeof theirs));
    return vivid_setup_refuse(listener, vivid_record_entries[which].id, message);
}

static vivid_status check_agreement(const vivid_readings *readings, const known_setup *setup,
                                    const vivid_listener *listener)
{
    double given[SETTING_COUNT], stated[SETTING_COUNT];
    vivid_settings_of(setup, given);
    memcpy(stated, readings->settings, sizeof stated);
    if (isnan(stated[SETTING_MASTERING]) && !isnan(stated[SETTING_PEAK])) {
        stated[SETTING_MASTERING] = VIVID_DEFAULT_MASTERING_NITS;
    }
    if (isnan(stated[SETTING_ADAPTATION]) && setup->given.adaptation) {
        stated[SETTING_ADAPTATION] = setup->given.adaptation;
        /* A mode is that of an HDMI input. */
        given[SETTING_INTERFACES] = (setup->interfaces & NAMED_INPUTS) | VIVID_INTERFACE_HDMI;
    }
    if ((setup->given.interfaces & VIVID_INTERFACE_MONITOR) &&
        stated[SETTING_ADAPTATION] == VIVID_ADAPTATION_RECEIVER) {
        given[SETTING_ADAPTATION] = VIVID_ADAPTATION_MONITOR;
    }
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (differ(stated[i], given[i])) {
            return refuse_contradiction(listener, (setting)i, stated[i], given[i]);
        }
    }
    return VIVID_OK;
}

static uint32_t scopes_mentioned(const vivid_readings *readings)
{
    uint32_t scopes = 0;
    for (size_t i = 0; i < readings->list.count; i++) {
        if (readings->results[i].is_listed) {
            scopes |= 1U << readings->list.steps[i].scope;
        }
    }
    return scopes;
}

vivid_status vivid_record_load_setup(const vivid_readings *readings, const vivid_setup *theirs,
                                     const vivid_listener *listener, known_setup *setup)
{
    vivid_status status = vivid_setup_load(theirs, 0, listener, setup);
    if (status == VIVID_OK && setup->given.standard != readings->list.standard) {
        status = vivid_setup_refuse(listener, "standard", "the readings are for another standard");
    }
    if (status == VIVID_OK) {
        status = check_agreement(readings, setup, listener);
    }
    if (status != VIVID_OK) {
        return status;
    }
    vivid_setup merged = setup->given;
    take_setup(readings->settings, &merged);
    return vivid_setup_load(&merged, scopes_mentioned(readings), listener, setup);
}

vivid_status vivid_record_mark_shortened(vivid_readings *readings)
{
    const size_t place = vivid_entry_find(readings->list.standard, "about/deviations");
    char text[VIVID_RECORD_MAX_TEXT + 1];
    if (place == ENTRY_COUNT) {
        return VIVID_ERROR_ARGUMENT;
    }
    const char *before = readings->texts + readings->entries[place];
    vivid_format(text, sizeof text, "%s%s%s", SHORTENED_WORDS, *before ? " " : "", before);
    readings->is_record = true;
    return strstr(before, SHORTENED_WORDS)
               ? VIVID_OK
               : vivid_readings_keep(readings, text, (reading_origin){NULL, VIVID_NOWHERE},
                                     &readings->entries[place]);
}
