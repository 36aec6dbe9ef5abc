/* Writing a test pattern's frames and their metadata. */
#ifndef TOOL_IO_PATTERN_FILES_H
#define TOOL_IO_PATTERN_FILES_H

#include "options/options.h"

#include <vivid/pattern.h>

extern const option y4m_options[];

#define Y4M_OPTION_NAMES "bits|range|chroma"

typedef struct pattern_job {
    vivid_pattern pattern;
    vivid_pattern_facts facts;
    uint64_t first, count; /* frames */
} pattern_job;

/* These two write to -o. */
void write_pattern_y4m(const arguments *args, const pattern_job *job);
void write_pattern_tiff(const arguments *args, const pattern_job *job);

void write_pattern_metadata(const pattern_job *job, output *out);

#endif
