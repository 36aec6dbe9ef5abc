/* The edge of the visible colours. */
#ifndef VIVID_STANDARDS_LOCUS_H
#define VIVID_STANDARDS_LOCUS_H

#include <vivid/color.h>

enum {
    LOCUS_POINTS = 25
};

/* Clockwise from violet to red. Its chords cut off up to 0.003 in xy, near 510 nm. */
extern const vivid_xy vivid_locus[LOCUS_POINTS];

/* How far a colour lies outside that outline in xy; 0 for one inside. */
double vivid_distance_outside_locus(vivid_xy xy);

#endif
