/* Telling a listener what is wrong. */
#ifndef VIVID_BASE_FINDING_H
#define VIVID_BASE_FINDING_H

#include <vivid/base.h>

/* A finding with no place; set its offset, line or frame before it is reported. */
vivid_finding vivid_finding_of(uint32_t severity, const char *code, const char *field,
                               const char *message);

/* `listener` may be NULL. */
void vivid_notify(const vivid_listener *listener, const vivid_finding *finding);

/* Reports a finding that is placed by its field alone. */
void vivid_notify_field(const vivid_listener *listener, uint32_t severity, const char *code,
                        const char *field, const char *message);

/* Reports a warning at a byte offset. */
void vivid_warn_at(const vivid_listener *listener, uint64_t offset, const char *code,
                   const char *message);

/* Reports an error at a byte offset and returns `status`, for `return vivid_fail_at(...)`. */
vivid_status vivid_fail_at(const vivid_listener *listener, vivid_status status, uint64_t offset,
                           const char *code, const char *message);

#endif
