#include "signals/export/describe.h"

#include "support/text/print.h"

#include <string.h>

void vivid_describe_display(text_writer *writer, const vivid_display *display)
{
    vivid_text_print(writer,
                     "Display: %s, peak %.10g cd/m2, black %.10g cd/m2, mastering %.10g cd/m2%s\n",
                     display->output == VIVID_OUTPUT_SDR ? "SDR" : "HDR", display->peak_nits,
                     display->black_nits, display->mastering_nits,
                     display->variant == VIVID_VARIANT_TEXT ? ", variant text" : "");
}

void vivid_json_display(json_writer *json, const vivid_display *display)
{
    vivid_json_open(json, "display", '{');
    vivid_json_string(json, "output", display->output == VIVID_OUTPUT_SDR ? "sdr" : "hdr");
    vivid_json_number(json, "peak_nits", display->peak_nits);
    vivid_json_number(json, "black_nits", display->black_nits);
    vivid_json_number(json, "mastering_nits", display->mastering_nits);
    vivid_json_string(json, "variant", vivid_variant_name(display->variant));
    vivid_json_close(json, '}');
}

char *vivid_flag_names(uint32_t flags, char *text, size_t capacity)
{
    text[0] = '\0';
    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        const char *name = vivid_curve_flag_name(flags & flag);
        if (name) {
            const size_t used = strlen(text);
            vivid_format(text + used, capacity - used, "%s%s", used ? " " : "", name);
        }
    }
    return text;
}

void vivid_describe_flags(text_writer *writer, uint32_t flags)
{
    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        const char *name = vivid_curve_flag_name(flags & flag);
        if (name) {
            vivid_text_print(writer, "%s: %s\n", name, vivid_curve_flag_text(flag));
        }
    }
}
