/* Choosing a test pattern, and asking about it. */
#include "core/base/finding.h"
#include "core/base/sized.h"
#include "signals/pattern/shapes.h"
#include "support/text/print.h"

#include <string.h>

vivid_status vivid_pattern_id(uint32_t standard, size_t index, char id[VIVID_ID_SIZE])
{
    pattern_design design;
    if (!vivid_design_at(standard, index, &design)) {
        return vivid_standard_name(standard) ? VIVID_END : VIVID_ERROR_ARGUMENT;
    }
    memcpy(id, design.id, sizeof design.id);
    return VIVID_OK;
}

static vivid_pattern defaults_for(uint32_t standard)
{
    const bool is_mobile = standard == VIVID_STANDARD_MOBILE;
    const bool is_cinema = standard == VIVID_STANDARD_DCI;
    return (vivid_pattern){.size = sizeof(vivid_pattern),
                           .standard = standard,
                           .width = is_mobile ? 1920 : (is_cinema ? 4096 : 3840),
                           .height = is_mobile ? 1080 : 2160,
                           .frame_rate_hz = is_cinema ? 24 : 50,
                           .corner_margin = -1,
                           .contrast_area_percent = 4,
                           .contrast_offset_percent = 30,
                           .contrast_background = 520};
}

void vivid_pattern_init(vivid_pattern *pattern, size_t size, uint32_t standard, const char *id)
{
    vivid_pattern defaults = defaults_for(standard);
    vivid_format(defaults.id, sizeof defaults.id, "%s", id);
    vivid_sized_init(pattern, size, &defaults, sizeof defaults);
}

static vivid_status refuse(const vivid_listener *listener, const char *member, const char *message)
{
    vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "pattern.invalid", member, message);
    return VIVID_ERROR_ARGUMENT;
}

static vivid_status check_members(const vivid_pattern *p, const vivid_listener *listener)
{
    const struct {
        bool holds;
        const char *member, *rule;
    } rules[] = {
        {vivid_standard_name(p->standard) != NULL, "standard", "there is no such standard"},
        {p->width >= 1 && p->width <= VIVID_PATTERN_MAX_SIDE, "width",
         "the width must be 1 to 8192"},
        {p->height >= 1 && p->height <= VIVID_PATTERN_MAX_SIDE, "height",
         "the height must be 1 to 8192"},
        {p->frame_rate_hz >= 1 && p->frame_rate_hz <= VIVID_PATTERN_MAX_RATE, "frame_rate_hz",
         "the frame rate must be 1 to 240"},
        {p->corner_margin == -1 || (p->corner_margin >= 0 && p->corner_margin % 2 == 0),
         "corner_margin", "the margin must be an even number of pixels"},
        {p->contrast_area_percent > 0 && p->contrast_area_percent <= 20, "contrast_area_percent",
         "a contrast window's area must be above 0 and up to 20%"},
        {p->contrast_offset_percent > 0 && p->contrast_offset_percent < 50,
         "contrast_offset_percent", "a contrast window's offset must be between 0 and 50%"},
        {p->contrast_background <= UWA_TOP_CODE, "contrast_background",
         "the contrast background must be a 10-bit code"},
        {p->reserved == 0, "reserved", "a reserved member is not zero"},
        {memchr(p->id, 0, sizeof p->id) != NULL, "id", "the id has no end"},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (!rules[i].holds) {
            return refuse(listener, rules[i].member, rules[i].rule);
        }
    }
    return VIVID_OK;
}

vivid_status vivid_pattern_load(const vivid_pattern *theirs, const vivid_listener *listener,
                                known_pattern *pattern)
{
    vivid_pattern *p = &pattern->settings;
    *p = defaults_for(0);
    vivid_status status = vivid_sized_load(p, theirs, SIZE_THROUGH(vivid_pattern, id));
    if (status != VIVID_OK) {
        refuse(listener, "size", "the pattern was not set up for this release");
        return status;
    }
    status = check_members(p, listener);
    if (status != VIVID_OK) {
        return status;
    }
    char message[160];
    if (!vivid_design_find(p->standard, p->id, &pattern->design)) {
        vivid_format(message, sizeof message, "%s has no pattern '%s'",
                     vivid_standard_title(p->standard), p->id);
        vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "pattern.unknown", "id", message);
        return VIVID_ERROR_NOT_FOUND;
    }
    if (!vivid_shape_fits(pattern)) {
        vivid_format(message, sizeof message, "the parts of '%s' do not fit in %ux%u pixels",
                     pattern->design.id, (unsigned)p->width, (unsigned)p->height);
        return refuse(listener, "", message);
    }
    return VIVID_OK;
}

static void summarise(const pattern_design *design, char *text, size_t size)
{
    char codes[32] = "";
    char scene[32] = "";
    if (design->shape == SHAPE_FIELD || design->shape == SHAPE_WINDOW) {
        vivid_format(codes, sizeof codes, " at %d/%d/%d", design->code[0], design->code[1],
                     design->code[2]);
    }
    if (design->scene) {
        vivid_format(scene, sizeof scene, "; %s metadata", vivid_scene_name(design->scene));
    }
    vivid_format(text, size, "%s%s%s", design->summary, codes, scene);
}

vivid_status vivid_pattern_describe(const vivid_pattern *pattern, const vivid_listener *listener,
                                    vivid_pattern_facts *facts)
{
    known_pattern p;
    const vivid_status status = vivid_pattern_load(pattern, listener, &p);
    if (status != VIVID_OK) {
        return status;
    }
    *facts =
        (vivid_pattern_facts){.frame_count = vivid_shape_frame_count(&p),
                              .hold_frames = vivid_shape_hold_frames(&p),
                              .transfer = p.design.is_hlg ? VIVID_TRANSFER_HLG : VIVID_TRANSFER_PQ,
                              .bits = p.settings.standard == VIVID_STANDARD_DCI ? 12 : 10};
    memcpy(facts->id, p.design.id, sizeof facts->id);
    summarise(&p.design, facts->description, sizeof facts->description);
    return VIVID_OK;
}

vivid_status vivid_pattern_patch(const vivid_pattern *pattern, uint64_t frame, size_t index,
                                 vivid_patch *patch)
{
    known_pattern p;
    const vivid_status status = vivid_pattern_load(pattern, NULL, &p);
    if (status != VIVID_OK) {
        return status;
    }
    return vivid_shape_patch(&p, frame, index, patch) ? VIVID_OK : VIVID_END;
}

vivid_status vivid_pattern_metadata(const vivid_pattern *pattern, uint64_t frame,
                                    vivid_metadata *metadata)
{
    known_pattern p;
    const vivid_status status = vivid_pattern_load(pattern, NULL, &p);
    if (status != VIVID_OK) {
        return status;
    }
    const uint32_t scene = vivid_shape_scene(&p, frame);
    return scene ? vivid_scene_metadata(p.settings.standard, scene, metadata)
                 : VIVID_ERROR_NOT_FOUND;
}
