/* Telling a listener of damage that reading goes on after. */
#ifndef VIVID_STREAM_WARNING_H
#define VIVID_STREAM_WARNING_H

#include <vivid/base.h>

void vivid_warn_at(const vivid_listener *listener, uint64_t offset, const char *code,
                   const char *message);

#endif
