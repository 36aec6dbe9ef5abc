#include "testing/lab/setup.h"

#include "core/base/finding.h"
#include "core/base/sized.h"
#include "core/tonemap/display.h"
#include "core/tonemap/pixel.h"

#include <math.h>
#include <vivid/dci_color.h>

void vivid_setup_init(vivid_setup *setup, size_t size, uint32_t standard)
{
    const vivid_setup defaults = {
        .standard = standard, .declared_peak_nits = NAN, .declared_black_nits = NAN};
    vivid_sized_init(setup, size, &defaults, sizeof defaults);
}

vivid_status vivid_setup_refuse(const vivid_listener *listener, const char *member,
                                const char *message)
{
    vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "setup.invalid", member, message);
    return VIVID_ERROR_ARGUMENT;
}

static uint32_t interfaces_of(uint32_t standard)
{
    return is_uwa_standard(standard) ? vivid_uwa_part(standard)->interfaces : 0;
}

static bool is_declarable(double nits)
{
    return isnan(nits) || (nits >= 0 && nits <= VIVID_PQ_MAX_NITS);
}

static vivid_status check_members(const vivid_setup *s, const vivid_listener *listener)
{
    const bool is_dci = s->standard == VIVID_STANDARD_DCI;
    const uint32_t known = interfaces_of(s->standard);
    const struct {
        bool holds;
        const char *member, *message;
    } rules[] = {
        {vivid_standard_name(s->standard) != NULL, "standard", "there is no such standard"},
        {known != 0 || s->interfaces == 0, "interfaces",
         "only Parts 3-1 and 3-7 have a choice of interfaces"},
        {(s->interfaces & ~known & VIVID_INTERFACE_MONITOR) == 0, "interfaces",
         "only Part 3-1 has readings in monitor mode"},
        {(s->interfaces & ~known) == 0, "interfaces", "there is no such interface"},
        {known != 0 || !s->edid, "edid", "only Parts 3-1 and 3-7 have an EDID test"},
        {s->device <= (is_dci ? VIVID_DEVICE_DIRECT_VIEW : 0), "device",
         "the standard has no such kind of device"},
        {s->room <= (is_dci ? VIVID_ROOM_THEATER : 0), "room",
         "the standard has no such kind of room"},
        {!is_dci || !s->display, "display", "the addendum has no tone mapping to configure"},
        {is_declarable(s->declared_peak_nits), "declared_peak_nits",
         "the declared peak must be 0 to 10000 cd/m2"},
        {is_declarable(s->declared_black_nits), "declared_black_nits",
         "the declared black must be 0 to 10000 cd/m2"},
        {s->adaptation <= (known ? VIVID_ADAPTATION_BOTH : 0), "adaptation",
         "the standard has no such adaptation mode"},
        {s->language <= VIVID_LANGUAGE_CHINESE, "language", "there is no such language"},
        {s->reserved == 0, "reserved", "a reserved member is not zero"},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (!rules[i].holds) {
            return vivid_setup_refuse(listener, rules[i].member, rules[i].message);
        }
    }
    return VIVID_OK;
}

static bool offers_monitor_mode(const vivid_edid *edid)
{
    return edid && edid->vsvdb_count > 0 && edid->vsvdb.monitor_mode_support;
}

/* Luminances that no curve can be solved for are passed over: the EDID test is there to say so. */
static void try_monitor(known_setup *setup, double peak_nits, double black_nits, const char *source)
{
    vivid_display monitor = setup->display;
    monitor.peak_nits = peak_nits;
    monitor.black_nits = black_nits;
    if (vivid_display_validate(&monitor, NULL) == VIVID_OK) {
        setup->monitor = monitor;
        setup->monitor_source = source;
    }
}

static void choose_monitor(known_setup *setup)
{
    const vivid_setup *s = &setup->given;
    const vivid_display *display = &setup->display;
    try_monitor(setup, display->peak_nits, display->black_nits, "the configured display");
    if (!isnan(s->declared_peak_nits) || !isnan(s->declared_black_nits)) {
        try_monitor(setup,
                    isnan(s->declared_peak_nits) ? display->peak_nits : s->declared_peak_nits,
                    isnan(s->declared_black_nits) ? display->black_nits : s->declared_black_nits,
                    "the declared figures");
    }
    if (offers_monitor_mode(s->edid)) {
        const vivid_vsvdb *block = &s->edid->vsvdb;
        try_monitor(setup, (double)block->display_maximum_luminance / VIVID_VSVDB_CODES_PER_NIT,
                    (double)block->display_minimum_luminance / VIVID_VSVDB_CODES_PER_NIT,
                    "the EDID");
    }
}

static vivid_status load_display(known_setup *setup, const vivid_listener *listener)
{
    const vivid_status status = vivid_display_load(setup->given.display, listener, &setup->display);
    if (status != VIVID_OK) {
        return status;
    }
    if (setup->display.output != VIVID_OUTPUT_HDR) {
        return vivid_setup_refuse(listener, "display", "the standards test HDR displays only");
    }
    choose_monitor(setup);
    return VIVID_OK;
}

static uint32_t implied_interfaces(const vivid_setup *s, uint32_t scopes)
{
    uint32_t interfaces = s->interfaces;
    for (step_scope scope = SCOPE_ALWAYS; scope <= SCOPE_MONITOR; scope++) {
        interfaces |= scopes >> scope & 1 ? vivid_scope_interface(scope) : 0;
    }
    /* With no input named, an EDID leaves open whether HDMI is the main interface. */
    const bool has_edid = s->edid || (scopes >> SCOPE_EDID & 1);
    if (has_edid && !vivid_scope_applies(SCOPE_UNNAMED, interfaces)) {
        interfaces |= VIVID_INTERFACE_HDMI;
    }
    if (offers_monitor_mode(s->edid) || (s->adaptation & VIVID_ADAPTATION_MONITOR)) {
        interfaces |= VIVID_INTERFACE_MONITOR & interfaces_of(s->standard);
    }
    return vivid_interfaces_complete(interfaces);
}

vivid_status vivid_setup_load(const vivid_setup *theirs, uint32_t scopes,
                              const vivid_listener *listener, known_setup *setup)
{
    *setup = (known_setup){.monitor_source = ""};
    vivid_setup *s = &setup->given;
    vivid_setup_init(s, sizeof *s, 0);
    vivid_status status =
        vivid_sized_load(s, theirs, SIZE_THROUGH(vivid_setup, declared_black_nits));
    if (status != VIVID_OK) {
        vivid_setup_refuse(listener, "size", "the setup was not made for this release");
        return status;
    }
    status = check_members(s, listener);
    if (status != VIVID_OK) {
        return status;
    }
    setup->interfaces = implied_interfaces(s, scopes);
    return s->display ? load_display(setup, listener) : VIVID_OK;
}

vivid_status vivid_setup_validate(const vivid_setup *setup, const vivid_listener *listener)
{
    known_setup known;
    return vivid_setup_load(setup, 0, listener, &known);
}

const vivid_display *vivid_setup_display(const known_setup *setup, step_scope scope)
{
    return scope == SCOPE_MONITOR ? &setup->monitor : &setup->display;
}

bool vivid_setup_expect(const known_setup *setup, const plan_step *step, vivid_expected *expected)
{
    if (!step->signal || (step->scene && !setup->given.display)) {
        return false;
    }
    if (step->scene) {
        vivid_curve curve;
        vivid_metadata metadata;
        vivid_scene_metadata(setup->given.standard, step->scene, &metadata);
        vivid_curve_solve(&metadata, vivid_setup_display(setup, step->scope), &curve);
        vivid_expect_code(&curve, VIVID_TRANSFER_PQ, step->signal->code, expected);
    } else {
        vivid_xyz xyz = {0, 0, 0};
        vivid_dci_decode(step->signal->code, &xyz);
        *expected = (vivid_expected){.scene = 0};
        vivid_pixel_set_xyz(&expected->light, xyz);
    }
    return true;
}
