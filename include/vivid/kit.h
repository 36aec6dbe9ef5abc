/* Checking another implementation of the tone mapping against ours: its curves, by a kit of cases,
 * and its pictures. doc/kit.md has the files, the branches' names and the reports' items. */
#ifndef VIVID_KIT_H
#define VIVID_KIT_H

#include <vivid/picture.h>
#include <vivid/report.h>
#include <vivid/tonemap.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_COMPARE_ENTRIES 512 /* a report of this size holds either kind of comparison */

/* ---- Curves ---- */

/* Which cases a kit asks for. None rests on libvivid's own rules for unusual metadata.
 *
 * These are not the VIVID_VARIANT_* numbers: VIVID_KIT_CODE equals VIVID_VARIANT_TEXT. A variant
 * passed as a scope is accepted, and gives the wrong cases. */
enum {
    VIVID_KIT_AGREED = 0, /* those in which both variants give the same T and S */
    VIVID_KIT_CODE = 1,   /* all, by VIVID_VARIANT_CODE */
    VIVID_KIT_TEXT = 2    /* all, by VIVID_VARIANT_TEXT */
};

typedef struct vivid_kit vivid_kit;

/* The bytes that a kit needs. */
VIVID_API size_t vivid_kit_size(void);

/* Solves the cases of a VIVID_KIT_* scope in `memory`, which must then stay where it is. Fails with
 * VIVID_ERROR_SPACE or VIVID_ERROR_ARGUMENT. */
VIVID_API vivid_status vivid_kit_init(void *memory, size_t size, uint32_t scope, vivid_kit **kit);

/* Writes the rows as CSV or JSON: a message, a display, an input, and the expected T and S. */
VIVID_API vivid_status vivid_kit_write(const vivid_kit *kit, uint32_t format,
                                       const vivid_sink *sink);

/* Reads CSV with the columns id, output_pq and perhaps saturation, as spreadsheets save it, and
 * adds the verdict to the report. The source may be a pipe. `tolerance_codes` counts 10-bit codes,
 * and is finite and not negative, else VIVID_ERROR_ARGUMENT. Fails as adding to a report does or,
 * with nothing added, after one of these errors, or a text.* or csv.* one as for a sheet:
 *   kit.foreign  VIVID_ERROR_FOREIGN    no header is found
 *   kit.version  VIVID_ERROR_VERSION    an id is of a later kit
 *   kit.columns  VIVID_ERROR_MALFORMED  a column is there twice, or a row has too many cells
 *   kit.id       VIVID_ERROR_MALFORMED  an id is absent, unknown, repeated or of another scope
 *   kit.number   VIVID_ERROR_MALFORMED  an answer is no number. NaN and infinity are wrong ones */
VIVID_API vivid_status vivid_kit_compare(vivid_kit *kit, const vivid_source *answers,
                                         double tolerance_codes, const vivid_listener *listener,
                                         vivid_report *report);

/* ---- Pictures ---- */

typedef struct vivid_comparison vivid_comparison;

/* The bytes that a comparison needs, whatever the size and number of the pictures. */
VIVID_API size_t vivid_comparison_size(void);

/* Starts one with no pixels. Fails with VIVID_ERROR_SPACE. */
VIVID_API vivid_status vivid_comparison_init(void *memory, size_t size,
                                             vivid_comparison **comparison);

/* Compares `row_count` rows of `theirs`, from `first_row`, with `source` as vivid_curve_map maps
 * it, rounded to their codes. `frame` only names the place. Rows, chroma and transfers are treated
 * as by vivid_mapper_map. Fails as vivid_picture_validate does, or with VIVID_ERROR_ARGUMENT if the
 * sides differ, the rows leave the picture, the source is neither PQ nor HLG, or `theirs` holds
 * floats or has other bits than the pictures before. */
VIVID_API vivid_status vivid_comparison_add(vivid_comparison *comparison, const vivid_curve *curve,
                                            uint64_t frame, const vivid_picture *source,
                                            uint32_t first_row, uint32_t row_count,
                                            const vivid_picture *theirs);

/* Adds the pixels of `other`, so that each thread can have a comparison of its own. The result
 * does not depend on how they were shared. VIVID_ERROR_ARGUMENT if the two differ in bits. */
VIVID_API vivid_status vivid_comparison_merge(vivid_comparison *comparison,
                                              const vivid_comparison *other);

/* Adds the verdict to the report. `tolerance_codes` is as above, but counts the pictures' own codes
 * if they have under 10 bits. */
VIVID_API vivid_status vivid_comparison_judge(const vivid_comparison *comparison,
                                              double tolerance_codes, vivid_report *report);

#ifdef __cplusplus
}
#endif
#endif
