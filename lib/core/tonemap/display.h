/* Reading a caller's display. */
#ifndef VIVID_TONEMAP_DISPLAY_H
#define VIVID_TONEMAP_DISPLAY_H

#include <vivid/tonemap.h>

/* Copies a display of any release into one of ours, and checks it as vivid_display_validate. */
vivid_status vivid_display_load(const vivid_display *theirs, const vivid_listener *listener,
                                vivid_display *ours);

/* The display that a curve was solved for. */
vivid_display vivid_curve_display(const vivid_curve *curve);

#endif
