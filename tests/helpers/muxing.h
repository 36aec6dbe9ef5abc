/* Building small videos by hand, and reading them back. Picture n carries a message whose average
 * is n, so a list of averages says which pictures came. */
#ifndef TESTS_HELPERS_MUXING_H
#define TESTS_HELPERS_MUXING_H

#include "helpers/check.h"

#include <vivid/stream.h>

/* From x265: 64x64, 10 bits, two pictures of reordering, and no colour or timing. */
#define TINY_VPS "40010c01ffff0408000003009db800000300001e959809"
#define TINY_SPS "4201010408000003009db800000300001ea0208104d96566924caf010010"
#define TINY_PPS "4401c172b42240"
#define TINY_IDR "2801af1d80f7015bd6beccf0"

void put_hex(buffer *b, const char *hex);
void put_number(buffer *b, size_t width, uint64_t number);
void put_filler(buffer *b, uint8_t byte, size_t count);

/* An IDR picture with its message, and `filler` more bytes of slice. Each NAL unit follows a length
 * of `length_size` bytes, or if that is 0 a start code. */
void put_picture(buffer *b, uint32_t number, size_t length_size, size_t filler);

/* With start codes. */
void put_parameter_sets(buffer *b);

/* A source that fails the test unless each byte is asked for once and in order. */
typedef struct pipe_state {
    const buffer *content;
    size_t position;
    size_t fails_at; /* or 0 */
} pipe_state;

vivid_source pipe_source(pipe_state *state);

typedef struct reading {
    vivid_status status; /* VIVID_END if all was read */
    size_t count;
    char averages[1024]; /* of the first frames, such as "1 2 - 4"; "?" is an undecoded message */
    vivid_frame first;
    vivid_stream_facts facts;
    findings heard;
} reading;

/* The result lasts until the next call. */
const reading *read_source(vivid_source source);
const reading *read_as_file(const buffer *content);
const reading *read_as_pipe(const buffer *content);

/* Read as a file and as a pipe, it gives these frames, and this warning or with NULL none. */
const reading *assert_frames(const buffer *content, const char *averages, const char *warning);

void assert_refused(const reading *r, vivid_status status, const char *code, const char *cause);

#endif
