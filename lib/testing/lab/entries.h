/* The entries of a record: its setup, and the particulars that a lab's report carries. */
#ifndef VIVID_LAB_ENTRIES_H
#define VIVID_LAB_ENTRIES_H

#include "core/base/common.h"

typedef enum setting {
    SETTING_PEAK,
    SETTING_BLACK,
    SETTING_MASTERING,
    SETTING_DECLARED_PEAK,
    SETTING_DECLARED_BLACK,
    SETTING_VARIANT, /* from here on, a choice of words */
    SETTING_INTERFACES,
    SETTING_ADAPTATION,
    SETTING_DEVICE,
    SETTING_ROOM,
    SETTING_COUNT
} setting;

enum {
    ENTRY_COUNT = SETTING_COUNT + 27
};

typedef struct record_entry {
    uint32_t standards; /* a set of standard_set.h */
    const char *id, *title;
    const char *asks; /* "cd/m2", "free text", "date", or a setting's words with '|' between them */
} record_entry;

/* The settings come first. */
extern const record_entry vivid_record_entries[ENTRY_COUNT];

/* The entry's place, for an id in any letter case; ENTRY_COUNT if the standard has no
 * such entry. */
size_t vivid_entry_find(uint32_t standard, const char *id);

/* A setting's member of the setup or the display, from its words; NaN if they are not its own. */
double vivid_setting_parse(setting which, const char *text);

/* The reverse; "" for NaN. */
const char *vivid_setting_text(setting which, double value, char *text, size_t capacity);

#endif
