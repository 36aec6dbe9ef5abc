/* Synthetic cinema files, and what the tests of their checks share. */
#ifndef TESTS_HELPERS_CINEMA_H
#define TESTS_HELPERS_CINEMA_H

#include "helpers/check.h"

#include <vivid/dci_check.h>

#define HDR_LABEL_HEX "060E2B34 0401010D 04010101 010A0000"

#define HDR_FLAG                                                                                   \
    "<m:ExtensionMetadata scope='http://www.dcimovies.com/schemas/2018/HDR-Metadata'>"             \
    "<m:Name>Image Encoding Parameters</m:Name><m:PropertyList><m:Property><m:Name>EOTF</m:Name>"  \
    "<m:Value>ST 2084</m:Value></m:Property></m:PropertyList></m:ExtensionMetadata>"

/* Two reels, with the pictures A1 and A2 and the subtitles B1. The flag is on line 6. */
extern const char hdr_playlist[];
/* One Font, on line 2, with Color='FF6E6F71'; one Text, on line 3. */
extern const char hdr_subtitles[];

/* Zeros give a sound 2D track of three small frames, 1998x1080 at 24, with the HDR label. */
typedef struct track_plan {
    const char *label_hex; /* "" for none */
    uint32_t width, height, rate, rate_below;
    bool is_3d, is_encrypted, has_six_parts;
    uint32_t odd_frame;     /* as stored; it has these sizes, if they are not 0 */
    uint32_t components[3]; /* 100, 60 and 40 in the other frames */
    uint32_t comment;       /* further bytes in its main header, from 4 */
} track_plan;

enum {
    CODESTREAM_OVERHEAD = 26 /* a codestream's bytes beyond its components and comment */
};

buffer make_track(track_plan plan);
buffer make_subtitle_track(const char *xml, bool is_encrypted);

buffer text_buffer(const char *text);

/* Where the bytes first occur, which they must. */
size_t find_hex(const buffer *b, const char *hex);

/* Replace the first occurrence, which there must be. */
void replace_text(buffer *b, const char *old, const char *with);
void replace_hex(buffer *b, const char *old, const char *with);

/* An empty report, which lasts until the next is asked for. */
vivid_report *fresh_report(void);

/* Checks a file under the name "file", and frees it. */
vivid_report *check_buffer(buffer file);

/* The check fails with this status and this one error, and adds nothing. Frees the file. */
void assert_file_refused(buffer file, vivid_status status, const char *code, const char *words);

/* The item, which must exist and have the verdict. */
const vivid_report_item *item_with(const vivid_report *report, const char *id, uint32_t verdict);

/* The items that fail or are missing, as "id:verdict id:verdict", are exactly these. */
void assert_faults(const vivid_report *report, const char *expected);

/* A source over `bytes` whose reads fail once `reads_left` of them have been made. */
typedef struct fragile_file {
    buffer bytes;
    size_t reads_left;
} fragile_file;

vivid_source fragile_source(fragile_file *file);

#endif
