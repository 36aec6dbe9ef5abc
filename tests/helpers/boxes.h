/* Building MP4 files by hand, after ISO/IEC 14496-12. */
#ifndef TESTS_HELPERS_BOXES_H
#define TESTS_HELPERS_BOXES_H

#include "helpers/muxing.h"

/* Appends boxes from a description. "type(" opens a box and ")" closes it; 'text' is its bytes;
 * "#n" is a 32-bit number; "*n" is n zeros; "@n" is picture n with 4-byte lengths; anything else
 * is hex. The description is a printf format. */
void put_boxes(buffer *b, const char *format, ...);

enum {
    PICTURE_SIZE = 38 /* of "@n" */
};

#define HVCC_WITH(lengths)                                                                         \
    "hvcC(01 *20 " lengths " 03 a0 0001 0017" TINY_VPS " a1 0001 001e" TINY_SPS                    \
    " a2 0001 0007" TINY_PPS ")"
#define HVC1_WITH(boxes) "hvc1(*78 " HVCC_WITH("ff") boxes ")"
#define HVC1 HVC1_WITH("")

/* A track of 1000 ticks a second, with `extra` among its own children. */
#define TRACK(id, handler, extra, entries, tables)                                                 \
    "trak(tkhd(*12 #" id ") " extra " mdia(mdhd(*12 #1000) hdlr(*8 '" handler "')"                 \
    " minf(stbl(stsd(#0 #1 " entries ") " tables "))))"
#define VIDEO(entries, tables) TRACK("7", "vide", "", entries, tables)

/* The movie has 100 ticks a second. */
#define MOVIE(tracks) "ftyp('isom') moov(mvhd(*12 #100) " tracks ")"

#endif
