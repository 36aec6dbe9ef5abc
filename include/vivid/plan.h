/* A standard's test plan: what to show, when to read it, and what to look at.
 * doc/lab.md is the guide, and lists the ids. */
#ifndef VIVID_PLAN_H
#define VIVID_PLAN_H

#include <vivid/expected.h>
#include <vivid/hdmi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A device's inputs, for Parts 3-1 and 3-7 (6.4). The main interface is the first of the first
 * three that it has. With none of them, the plan is for one main interface that is not named. */
enum {
    VIVID_INTERFACE_FILE = 1 << 0,
    VIVID_INTERFACE_STREAM = 1 << 1,
    VIVID_INTERFACE_HDMI = 1 << 2, /* the digital video input */
    /* HDMI repeats some tests, under "verify/". HDMI with a file or stream input implies it. */
    VIVID_INTERFACE_VERIFY = 1 << 3,
    /* HDMI has monitor mode, which repeats scene 5 under "monitor/". For Part 3-1 only. */
    VIVID_INTERFACE_MONITOR = 1 << 4
};

/* The adaptation modes that a device's HDMI input offers (7.4.4). */
enum {
    VIVID_ADAPTATION_RECEIVER = 1,
    VIVID_ADAPTATION_MONITOR = 2,
    VIVID_ADAPTATION_BOTH = 3
};

/* The two halves of a column of the addendum's Table 6. */
enum {
    VIVID_DEVICE_PROJECTOR = 1,
    VIVID_DEVICE_DIRECT_VIEW = 2
};

enum {
    VIVID_ROOM_REVIEW = 1,
    VIVID_ROOM_THEATER = 2
};

/* What is tested, and to which standard. What it points to must outlast its use. */
typedef struct vivid_setup {
    uint32_t size;
    uint32_t standard;   /* VIVID_STANDARD_* */
    uint32_t interfaces; /* VIVID_INTERFACE_*; 0 by default */
    uint32_t device;     /* VIVID_DEVICE_* for the addendum, else 0. A plan does without */
    uint32_t room;       /* VIVID_ROOM_*, likewise */
    uint32_t reserved;   /* 0 */
    /* What the maker declares that the EDID holds (7.6.4.3 d); NaN, the default, if nothing. */
    double declared_peak_nits, declared_black_nits;
    /* The HDR display as it is configured. NULL for the addendum; a plan does without. */
    const vivid_display *display;
    /* The device's EDID, or NULL. It takes the place of the questions about it, implies monitor
     * mode if it offers that, and then gives that mode's luminances. Without it they are the
     * declared ones, or else the display's. */
    const vivid_edid *edid;
    uint32_t adaptation; /* VIVID_ADAPTATION_*; 0, the default, if it is not stated */
    uint32_t language;   /* VIVID_LANGUAGE_* of the sheets that are written; English by default */
} vivid_setup;

/* A setup with no display, no EDID and no input named. `size` is sizeof *setup. */
VIVID_API void vivid_setup_init(vivid_setup *setup, size_t size, uint32_t standard);

/* VIVID_OK if a plan can be made. Otherwise VIVID_ERROR_ARGUMENT after the error setup.invalid, or
 * as vivid_display_validate. Every function that takes a setup fails in the same cases. */
VIVID_API vivid_status vivid_setup_validate(const vivid_setup *setup,
                                            const vivid_listener *listener);

/* What a step asks for: one or both of the first two, which are light, or one of the others. */
enum {
    VIVID_ASKS_LUMINANCE = 1 << 0,
    VIVID_ASKS_CHROMATICITY = 1 << 1,
    VIVID_ASKS_YES_OR_NO = 1 << 2, /* yes passes */
    VIVID_ASKS_BITS = 1 << 3
};

/* One reading or observation. */
typedef struct vivid_step {
    char id[VIVID_ID_SIZE];
    char pattern[VIVID_ID_SIZE]; /* for vivid_pattern_init; "" if libvivid draws none for it */
    char clause[32];
    char timing[128];      /* English; "" if the standard gives none */
    char instruction[640]; /* English; a question, if it asks for no light */
    uint32_t asks;         /* VIVID_ASKS_* */
    /* For light, a number from 1 that can stand for the id in a .ti3 file; else 0. It is the same
     * in every plan of the standard, and in every release. */
    uint32_t sample;
    /* For a signal that has expected values, and a setup that settles them; else NaN. */
    double expected_nits;
    vivid_xy expected_xy;
    uint32_t reserved[8];
} vivid_step;

/* The plan's n-th step, from 0; VIVID_END after the last. Readings of light come first. */
VIVID_API vivid_status vivid_plan_step(const vivid_setup *setup, size_t index, vivid_step *step);

/* A step of any of the standard's plans, by its id in any letter case. VIVID_ERROR_NOT_FOUND if
 * there is none, and VIVID_ERROR_ARGUMENT for an unknown standard. */
VIVID_API vivid_status vivid_plan_find(uint32_t standard, const char *id, vivid_step *step);

/* Writes the plan as CSV or XLSX, which is the plain sheet to fill in, or as text or JSON.
 * record.h has the sheet that also holds the setup. */
VIVID_API vivid_status vivid_plan_write(const vivid_setup *setup, uint32_t format,
                                        const vivid_sink *sink);

#ifdef __cplusplus
}
#endif
#endif
