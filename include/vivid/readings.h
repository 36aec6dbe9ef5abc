/* What a lab measured and saw, under the ids of plan.h: added one by one, or read from files. */
#ifndef VIVID_READINGS_H
#define VIVID_READINGS_H

#include <vivid/color.h>
#include <vivid/io.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_READING_MAX_NITS 100000.0

/* The result of one step. A number that was not taken is NaN. A step of light ignores `value`, and
 * a question ignores the light. */
typedef struct vivid_reading {
    uint32_t size;
    uint32_t reserved;     /* 0 */
    double luminance_nits; /* 0 to VIVID_READING_MAX_NITS */
    /* The chromaticity, in either form, or in both if they agree. It is impossible if x is below 0,
     * y is not above 0, or x + y is above 1.05, which leaves room for a red that is misread. It
     * counts as not taken at a luminance of 0, and if it is (0, 0) below 2 cd/m2. */
    vivid_xy xy;
    vivid_uv uv;
    double value;   /* 1 for yes and 0 for no, or 1 to 16 bits */
    const char *id; /* in any letter case */
} vivid_reading;

/* A reading with nothing but its id. `size` is sizeof *reading. */
VIVID_API void vivid_reading_init(vivid_reading *reading, size_t size, const char *id);

/* The readings of one device. */
typedef struct vivid_readings vivid_readings;

/* The bytes of memory that vivid_readings_init needs. */
VIVID_API size_t vivid_readings_size(void);

/* In place of a standard: the one that the first sheet to be read names. */
#define VIVID_STANDARD_OF_SHEET 256

/* Starts with none. VIVID_ERROR_SPACE if `size` is too small, and VIVID_ERROR_ARGUMENT for an
 * unknown standard. */
VIVID_API vivid_status vivid_readings_init(void *memory, size_t size, uint32_t standard,
                                           vivid_readings **readings);

/* Adds a reading of any of the standard's plans. Even one with no number makes its step, and its
 * interface, part of the test. It fails with VIVID_ERROR_ARGUMENT after one of these errors:
 *   readings.unknown_id    the standard has no such step
 *   readings.repeated_id   the step has a result already
 *   readings.luminance     the luminance is out of range
 *   readings.chromaticity  it is impossible or half given, or its two forms disagree
 *   readings.answer        the value is not one that the question allows
 * It returns VIVID_OK after the warning
 *   readings.unused        there are numbers, but not those that the step asks for */
VIVID_API vivid_status vivid_readings_add(vivid_readings *readings, const vivid_reading *reading,
                                          const vivid_listener *listener);

/* Fills in the result of the step `reading->id`, with NaN for what was not taken or is still
 * unconfirmed (run.h). VIVID_ERROR_NOT_FOUND if there is no such step. */
VIVID_API vivid_status vivid_readings_get(const vivid_readings *readings, vivid_reading *reading);

/* 1 if they are marked as simulated, else 0. */
VIVID_API int32_t vivid_readings_are_simulated(const vivid_readings *readings);

/* Has the report say that no device was measured. */
VIVID_API void vivid_readings_mark_simulated(vivid_readings *readings);

#define VIVID_READINGS_MAX_FILE_SIZE 33554432 /* characters */
#define VIVID_READINGS_MAX_ROW_SIZE 16384     /* bytes of UTF-8 */
#define VIVID_READINGS_MAX_COLUMNS 1024

/* Adds all the readings of a sheet (CSV) or of an ArgyllCMS .ti3 file, or on failure none.
 * doc/lab.md has the forms. The source may be a pipe. It needs about 150 KiB of stack. Each finding
 * has its line. Too much light or an impossible colour is kept, for vivid_check to set aside. The
 * other errors of vivid_readings_add and vivid_record_set give VIVID_ERROR_MALFORMED, as do these:
 *   readings.repeated_id   an id is on two rows, filled in or not
 *   readings.number        a cell is no number, or its decimal mark is ambiguous
 *   readings.columns       columns are missing or ambiguous, or a row does not fit them
 *   readings.standard      the sheet was made for another standard, or names none
 *   readings.normalised    a .ti3 file does not give its luminances in cd/m2, or a way to them
 * The other errors are:
 *   readings.foreign       VIVID_ERROR_FOREIGN: there is no header, or no column of ids
 *   readings.version       VIVID_ERROR_VERSION: the sheet is of a later release
 *   readings.truncated     VIVID_ERROR_TRUNCATED: a .ti3 file ends before its data do
 *   csv.quote              VIVID_ERROR_TRUNCATED: a quotation mark is never closed
 *   csv.limit              VIVID_ERROR_LIMIT: beyond one of the three limits above
 *   text.binary            VIVID_ERROR_FOREIGN
 *   text.unreadable        VIVID_ERROR_IO
 * A record may give the warning readings.code_page, if its text had to be guessed at.
 * A .ti3 file may also give the warnings
 *   readings.other_signal  a sample's RGB is not that of the step with its id
 *   readings.count         NUMBER_OF_SETS is not the number of samples */
VIVID_API vivid_status vivid_readings_read(vivid_readings *readings, const vivid_source *source,
                                           const vivid_listener *listener);

/* 1 if a file that starts with these bytes is for vivid_workbook_read, else 0. */
VIVID_API int32_t vivid_is_workbook(const uint8_t *head, size_t size);

/* The bytes of memory that vivid_workbook_read needs: about 9 MiB, of which little is touched. */
VIVID_API size_t vivid_workbook_size(void);

/* As vivid_readings_read, for the worksheet of an .xlsx workbook that has the ids; a finding's line
 * is its row. The source must have a length, else VIVID_ERROR_UNSUPPORTED. More errors are:
 *   workbook.foreign    VIVID_ERROR_FOREIGN: .xls, .ods or another archive; or no worksheet has ids
 *   workbook.ambiguous  VIVID_ERROR_MALFORMED: two worksheets have results
 *   workbook.damaged    and xml.*: it cannot be unpacked or parsed
 *   workbook.limit      VIVID_ERROR_LIMIT: it unpacks to over 32 MiB, or has over 64 worksheets, or
 *                       over 4 MiB of text in one of them or in its 262144 shared strings */
VIVID_API vivid_status vivid_workbook_read(vivid_readings *readings, void *memory, size_t size,
                                           const vivid_source *source,
                                           const vivid_listener *listener);

#ifdef __cplusplus
}
#endif
#endif
