/* A record beside the setup that it is judged with. */
#ifndef VIVID_LAB_RECORD_H
#define VIVID_LAB_RECORD_H

#include "testing/lab/readings.h"
#include "testing/lab/setup.h"

#define SHORTENED_WORDS "The programme shortened the standard's waits."

/* As vivid_record_set, for the entry at `place`. `number` is the text's, for a setting in cd/m2. */
vivid_status vivid_record_put(vivid_readings *readings, size_t place, const char *text,
                              double number, reading_origin origin);

/* What a setup states, as a record would; NaN for the rest. */
void vivid_settings_of(const known_setup *setup, double settings[SETTING_COUNT]);

/* As vivid_setup_load. The readings add their interfaces, and their record what the setup leaves
 * open. A setup that contradicts the record is refused. */
vivid_status vivid_record_load_setup(const vivid_readings *readings, const vivid_setup *theirs,
                                     const vivid_listener *listener, known_setup *setup);

#endif
