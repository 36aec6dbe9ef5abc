/* Names and explanations of a curve's flags, and the variants' names. */
#include "core/base/integer.h"

#include <vivid/curve_terms.h>

typedef struct flag_words {
    uint32_t flag;
    const char *name, *text;
} flag_words;

static const flag_words words[] = {
    {VIVID_CURVE_FALLS, "falls", "The curve falls somewhere; it is left so."},
    {VIVID_CURVE_FELL_BACK, "fell_back",
     "The parameter set gives no usable curve, so the statistics are used."},
    {VIVID_CURVE_DUPLICATE_SPLINE, "duplicate_spline",
     "Two splines are for the same end of the curve; the later is used."},
    {VIVID_CURVE_ZERO_WIDTH, "zero_width",
     "A spline has a width of 0; it is one cubic, or is left out."},
    {VIVID_CURVE_ZERO_POWER, "zero_power", "0 to the power of 0 is taken as 1."},
    {VIVID_CURVE_RESERVED_VALUE, "reserved_value", "A reserved value is used as coded."},
    {VIVID_CURVE_DISPUTED, "disputed",
     "The algorithm's variants, code and text, give different light here."},
    {VIVID_CURVE_IMPRECISE, "imprecise",
     "The integer solver may be over one 12-bit code from the reference here."},
    {VIVID_CURVE_OPEN_TARGET, "open_target",
     "Open point: a peak within 1 cd/m2 of the metadata's target counts as the target here; "
     "other implementations ask for equality."},
    {VIVID_CURVE_OPEN_BLEND, "open_blend",
     "Open point: implementations disagree on the blend weight of Delta modes 1 and 5."},
    {VIVID_CURVE_OPEN_HEADROOM, "open_headroom",
     "Open point: implementations disagree on the headroom step."},
    {VIVID_CURVE_OPEN_STRENGTH, "open_strength",
     "Open point: implementations scale a spline's strength slightly differently."},
    {VIVID_CURVE_OPEN_OFFSET, "open_offset",
     "Open point: one implementation does not scale the base curve's offset to the display."},
    {VIVID_CURVE_OPEN_SATURATION, "open_saturation",
     "Open point: implementations disagree on a second saturation gain below 4."},
};

static flag_words words_for(uint32_t flag)
{
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (words[i].flag == flag) {
            return words[i];
        }
    }
    return (flag_words){0, NULL, NULL};
}

const char *vivid_curve_flag_name(uint32_t flag)
{
    return words_for(flag).name;
}

const char *vivid_curve_flag_text(uint32_t flag)
{
    return words_for(flag).text;
}

const char *vivid_variant_name(uint32_t variant)
{
    return variant == VIVID_VARIANT_CODE ? "code" : variant == VIVID_VARIANT_TEXT ? "text" : NULL;
}
