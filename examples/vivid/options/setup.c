#include "options/setup.h"

#include "io/edid_file.h"

#include <math.h>
#include <string.h>

#define INTERFACE_OPTION_NAMES                                                                     \
    "interfaces|adaptation|verify|monitor|edid|declared-peak|declared-black"

const option configured_options[] = {
    {"peak", 0, "N", "the peak that the device is configured with, in cd/m2"},
    {"black", 0, "N", "its configured black, in cd/m2 (default 0)"},
    {"mastering", 0, "N", "the mastering peak (default: the standards' 4000)"},
    VARIANT_OPTION,
    {0},
};

const option interface_options[] = {
    {"interfaces", 0, "LIST", "the device's inputs, of file,stream,hdmi (default: one, not named)"},
    {"adaptation", 0, "MODE", "what its HDMI input offers: receiver, monitor or both"},
    {"verify", 0, NULL, "add the repeats on HDMI as the verification interface"},
    {"monitor", 0, NULL, "add the repeats in HDMI's monitor mode (Part 3-1)"},
    {"edid", 0, "FILE", "the device's EDID, binary or as a hex dump"},
    {"declared-peak", 0, "N", "the peak that the maker declares for the EDID (default --peak)"},
    {"declared-black", 0, "N", "likewise the black (default --black)"},
    {0},
};

const option language_options[] = {
    {"language", 0, "NAME", "en (default), or zh for Chinese"},
    {0},
};

uint32_t language_from(const arguments *args, uint32_t fallback)
{
    return option_choice(args, "language", "en|zh", fallback);
}

static uint32_t interfaces_from(const arguments *args, uint32_t recorded)
{
    uint32_t interfaces = option_given(args, "interfaces") ? 0 : recorded;
    for (const char *rest = option_text(args, "interfaces"); rest;) {
        const size_t length = strcspn(rest, ",");
        char name[32];
        snprintf(name, sizeof name, "%.*s", (int)length, rest);
        interfaces |= (uint32_t)VIVID_INTERFACE_FILE
                      << parse_choice(args, "each of --interfaces", name, "file|stream|hdmi");
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    interfaces |= option_given(args, "verify") ? VIVID_INTERFACE_VERIFY : 0;
    interfaces |= option_given(args, "monitor") ? VIVID_INTERFACE_MONITOR : 0;
    return interfaces;
}

/* The choices count from 1; 0 is none. */
static void kind_from(const arguments *args, const char *name, const char *choices,
                      bool is_required, uint32_t *kind)
{
    const char *word =
        is_required && !*kind ? option_required(args, name) : option_text(args, name);
    *kind = word ? 1 + option_choice(args, name, choices, 0) : *kind;
}

static void cinema_from(const arguments *args, bool for_verdict, vivid_setup *setup)
{
    refuse_options(args, DISPLAY_OPTION_NAMES "|" INTERFACE_OPTION_NAMES, "to dci");
    kind_from(args, "device", "projector|direct-view", for_verdict, &setup->device);
    kind_from(args, "room", "review|theater", for_verdict, &setup->room);
}

static void declared_from(const arguments *args, const char *name, double configured, double *nits)
{
    *nits = option_number(args, name, isnan(*nits) ? configured : *nits);
}

static void device_from(const arguments *args, bool for_verdict, lab_setup *lab)
{
    vivid_setup *setup = &lab->setup;
    refuse_options(args, "device|room", "except to dci");
    if (setup->standard == VIVID_STANDARD_MOBILE) {
        refuse_options(args, INTERFACE_OPTION_NAMES, "to mobile, which has no such inputs");
    }
    if (for_verdict && !setup->display) {
        require_peak(args);
    }
    if (setup->display || option_given(args, "peak")) {
        display_over(args, &lab->display);
        setup->display = &lab->display;
    } else {
        refuse_options(args, DISPLAY_OPTION_NAMES, "without --peak");
    }
    setup->interfaces = interfaces_from(args, setup->interfaces);
    kind_from(args, "adaptation", "receiver|monitor|both", false, &setup->adaptation);
    declared_from(args, "declared-peak", setup->display ? lab->display.peak_nits : NAN,
                  &setup->declared_peak_nits);
    declared_from(args, "declared-black", setup->display ? lab->display.black_nits : NAN,
                  &setup->declared_black_nits);
    if (option_given(args, "edid")) {
        lab->edid = edid_from(option_text(args, "edid"));
        setup->edid = &lab->edid;
    }
}

void setup_from(const arguments *args, const vivid_readings *readings, lab_setup *lab)
{
    vivid_setup_init(&lab->setup, sizeof lab->setup, 0);
    vivid_display_init(&lab->display, sizeof lab->display, 0, 0);
    if (!readings || vivid_record_setup(readings, &lab->setup, &lab->display) != VIVID_OK) {
        lab->setup.standard = standard_from(args, 0);
    }
    if (lab->setup.standard == VIVID_STANDARD_DCI) {
        cinema_from(args, readings != NULL, &lab->setup);
    } else {
        device_from(args, readings != NULL, lab);
    }
    lab->setup.language = language_from(args, VIVID_LANGUAGE_ENGLISH);
    const vivid_listener listener = usage_listener(args);
    require(vivid_setup_validate(&lab->setup, &listener), "the setup");
}
