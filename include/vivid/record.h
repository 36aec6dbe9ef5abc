/* The record of a test: its setup and its particulars, kept with the readings in a sheet of
 * version 2. doc/lab.md lists the ids, such as "setup/peak" and "about/model". */
#ifndef VIVID_RECORD_H
#define VIVID_RECORD_H

#include <vivid/plan.h>
#include <vivid/readings.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_RECORD_MAX_TEXT 1000 /* bytes of UTF-8 in one entry; all together may have 16000 */

/* Sets an entry, and so makes the readings a record. An empty text sets nothing more.
 * It fails with VIVID_ERROR_ARGUMENT after one of these errors:
 *   readings.unknown_id   the standard has no such entry
 *   readings.repeated_id  the entry has another value already
 *   readings.entry        the text is too long, was not decoded, or is not one for a setup */
VIVID_API vivid_status vivid_record_set(vivid_readings *readings, const char *id, const char *text,
                                        const vivid_listener *listener);

/* Has the record's deviations, and so the report's headline, say that waits were shortened. */
VIVID_API vivid_status vivid_record_mark_shortened(vivid_readings *readings);

/* A meter's result. */
typedef struct vivid_measurement {
    vivid_xyz xyz;     /* in cd/m2 */
    uint64_t time;     /* seconds since 1970, in UTC; 0 if unknown */
    const char *meter; /* its identity, or NULL */
} vivid_measurement;

/* Gives a step of light this result, in place of any that it has, as a sheet's row would. A
 * luminance below 0 is 0. Fails with VIVID_ERROR_ARGUMENT after readings.unknown_id, .chromaticity
 * or .entry. */
VIVID_API vivid_status vivid_record_measurement(vivid_readings *readings, const char *id,
                                                const vivid_measurement *measurement,
                                                const vivid_listener *listener);

/* Puts the readings' standard, and all that their record states, into a setup and a display that
 * have been initialised. If a peak is stated, the setup then points to the display.
 * VIVID_ERROR_ARGUMENT if there is no standard yet, or a struct is of release 1.0. */
VIVID_API vivid_status vivid_record_setup(const vivid_readings *readings, vivid_setup *setup,
                                          vivid_display *display);

/* Writes the record sheet as CSV or XLSX: the setup, the particulars and the plan. With `readings`,
 * which may be NULL, it is filled in. Fails as vivid_plan_write does. */
VIVID_API vivid_status vivid_record_write(const vivid_setup *setup, const vivid_readings *readings,
                                          uint32_t format, const vivid_sink *sink);

#ifdef __cplusplus
}
#endif
#endif
