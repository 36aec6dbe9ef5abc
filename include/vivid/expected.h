/* The rows of expected_values.h as a table, in text, CSV or JSON. */
#ifndef VIVID_EXPECTED_H
#define VIVID_EXPECTED_H

#include <vivid/expected_values.h>
#include <vivid/io.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Writes rows of `standard` as text, CSV or JSON (doc/tool.md lists the columns). `display` is the
 * one that they were computed for, or NULL for rows that no curve has mapped. */
VIVID_API vivid_status vivid_expected_write(const vivid_expected *rows, size_t count,
                                            uint32_t standard, const vivid_display *display,
                                            uint32_t format, const vivid_sink *sink);

#ifdef __cplusplus
}
#endif
#endif
