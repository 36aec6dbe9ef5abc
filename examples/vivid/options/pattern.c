#include "options/pattern.h"

#include <string.h>

const option geometry_options[] = {
    {"corner-margin", 0, "N", "pixels around the corner windows (default 50)"},
    {"contrast-area", 0, "N", "each contrast window's area, in percent (default 4)"},
    {"contrast-offset", 0, "N",
     "the black ones' distance from the centre, in percent (default 30)"},
    {"contrast-background", 0, "N", "the 10-bit grey around them (default 520)"},
    {0},
};

static void read_size(const arguments *args, vivid_pattern *pattern)
{
    const char *text = option_text(args, "size");
    if (!text) {
        return;
    }
    char width[16];
    const size_t length = strcspn(text, "xX");
    if (!text[length] || length >= sizeof width) {
        fail_usage(args, "--size must be like 3840x2160, not '%s'", text);
    }
    snprintf(width, sizeof width, "%.*s", (int)length, text);
    pattern->width = (uint32_t)parse_integer(args, "the width", width, 1, VIVID_PATTERN_MAX_SIDE);
    pattern->height =
        (uint32_t)parse_integer(args, "the height", text + length + 1, 1, VIVID_PATTERN_MAX_SIDE);
}

static void refuse_pattern(void *context, const vivid_finding *finding)
{
    const bool is_unknown = strcmp(finding->code, "pattern.unknown") == 0;
    fail_usage(context, "%s%s", finding->message, is_unknown ? "; --list gives those it has" : "");
}

vivid_pattern pattern_from(const arguments *args, const char *id, vivid_pattern_facts *facts)
{
    vivid_pattern p;
    vivid_pattern_init(&p, sizeof p, standard_from(args, 0), id);
    read_size(args, &p);
    p.frame_rate_hz =
        (uint32_t)option_integer(args, "rate", 1, VIVID_PATTERN_MAX_RATE, p.frame_rate_hz);
    p.corner_margin =
        (int32_t)option_integer(args, "corner-margin", 0, VIVID_PATTERN_MAX_SIDE, p.corner_margin);
    p.contrast_area_percent = option_number(args, "contrast-area", p.contrast_area_percent);
    p.contrast_offset_percent = option_number(args, "contrast-offset", p.contrast_offset_percent);
    p.contrast_background =
        (uint32_t)option_integer(args, "contrast-background", 0, 1023, p.contrast_background);
    const vivid_listener listener = {refuse_pattern, (void *)args};
    require(vivid_pattern_describe(&p, &listener, facts), "the pattern");
    return p;
}
