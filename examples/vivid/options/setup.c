#include "options/setup.h"

#include "io/edid_file.h"

#include <math.h>
#include <string.h>

#define INTERFACE_OPTION_NAMES "interfaces|verify|monitor|edid|declared-peak|declared-black"

const option configured_options[] = {
    {"peak", 0, "N", "the peak that the device is configured with, in cd/m2"},
    {"black", 0, "N", "its configured black, in cd/m2 (default 0)"},
    {"mastering", 0, "N", "the mastering peak (default: the standards' 4000)"},
    VARIANT_OPTION,
    {0},
};

const option interface_options[] = {
    {"interfaces", 0, "LIST", "the device's inputs, of file,stream,hdmi (default: one, not named)"},
    {"verify", 0, NULL, "add the repeats on HDMI as the verification interface"},
    {"monitor", 0, NULL, "add the repeats in HDMI's monitor mode (Part 3-1)"},
    {"edid", 0, "FILE", "the device's EDID, binary or as a hex dump"},
    {"declared-peak", 0, "N", "the peak that the maker declares for the EDID (default --peak)"},
    {"declared-black", 0, "N", "likewise the black (default --black)"},
    {0},
};

static uint32_t interfaces_from(const arguments *args)
{
    uint32_t interfaces = 0;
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
static uint32_t kind_from(const arguments *args, const char *name, const char *choices,
                          bool is_required)
{
    const char *word = is_required ? option_required(args, name) : option_text(args, name);
    return word ? 1 + option_choice(args, name, choices, 0) : 0;
}

static void cinema_from(const arguments *args, bool for_verdict, vivid_setup *setup)
{
    refuse_options(args, DISPLAY_OPTION_NAMES "|" INTERFACE_OPTION_NAMES, "to dci");
    setup->device = kind_from(args, "device", "projector|direct-view", for_verdict);
    setup->room = kind_from(args, "room", "review|theater", for_verdict);
}

static void device_from(const arguments *args, bool for_verdict, lab_setup *lab)
{
    vivid_setup *setup = &lab->setup;
    refuse_options(args, "device|room", "except to dci");
    if (setup->standard == VIVID_STANDARD_MOBILE) {
        refuse_options(args, INTERFACE_OPTION_NAMES, "to mobile, which has no such inputs");
    }
    if (for_verdict || option_given(args, "peak")) {
        lab->display = display_from(args, 0);
        setup->display = &lab->display;
    } else {
        refuse_options(args, DISPLAY_OPTION_NAMES, "without --peak");
    }
    setup->interfaces = interfaces_from(args);
    setup->declared_peak_nits =
        option_number(args, "declared-peak", setup->display ? lab->display.peak_nits : NAN);
    setup->declared_black_nits =
        option_number(args, "declared-black", setup->display ? lab->display.black_nits : NAN);
    if (option_given(args, "edid")) {
        lab->edid = edid_from(option_text(args, "edid"));
        setup->edid = &lab->edid;
    }
}

static void refuse_setup(void *context, const vivid_finding *finding)
{
    fail_usage(context, "%s", finding->message);
}

void setup_from(const arguments *args, bool for_verdict, lab_setup *lab)
{
    vivid_setup_init(&lab->setup, sizeof lab->setup, standard_from(args, 0));
    if (lab->setup.standard == VIVID_STANDARD_DCI) {
        cinema_from(args, for_verdict, &lab->setup);
    } else {
        device_from(args, for_verdict, lab);
    }
    const vivid_listener listener = {refuse_setup, (void *)args};
    require(vivid_setup_validate(&lab->setup, &listener), "the setup");
}
