#include "io/dci_frame.h"
#include "options/report.h"

#include <stdlib.h>
#include <vivid/dci_check.h>

static const option volume_options[] = {
    {"margin", 0, "N", "whole codes to allow for lossy coding, beyond rounding (default 0)"},
    {0},
};

/* Three values as a frame. Free its planes[0]. */
static vivid_picture pixel_from(const arguments *args)
{
    const size_t size = 3 * sizeof(uint16_t);
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_RGB, XYZ_BITS, 1, 1);
    require(vivid_picture_attach(&picture, allocate(size), size), "the colour");
    codes_from(args, "XYZ", XYZ_BITS, picture.planes[0]);
    return picture;
}

/* Frees the frame. */
static vivid_dci_volume volume_of(const vivid_picture *frame, uint32_t margin, const char *name)
{
    const vivid_listener listener = listener_for(name);
    vivid_dci_converter *converter = new_converter();
    vivid_dci_volume volume;
    require(vivid_dci_picture_volume(converter, frame, margin, &listener, &volume), "the frame");
    free(converter);
    free(frame->planes[0]);
    return volume;
}

/* Low codes read as high ones make a dark frame, which must not pass in the place of theirs. */
static void doubt_justification(vivid_report *report)
{
    vivid_report_item item;
    vivid_report_item_init(&item, sizeof item, "justification", "Where the codes stand");
    item.section = "TIFF";
    item.value_text = "unknown";
    item.note = "with the codes in the low bits the verdict would differ; give --justify low, or "
                "--justify high for a frame that is nearly black";
    require(vivid_report_add_item(report, &item), "the report");
}

static int run(const arguments *args)
{
    const char *name = args->operands[0];
    const uint32_t margin =
        (uint32_t)option_integer(args, "margin", 0, VIVID_DCI_MAX_MARGIN_CODES, 0);
    vivid_report *report = report_from(args, VIVID_DCI_FILE_ENTRIES);
    vivid_picture if_low = {0};
    const vivid_picture frame =
        is_frame_given(args) ? frame_from(args, XYZ_BITS, &if_low) : pixel_from(args);
    const vivid_dci_volume volume = volume_of(&frame, margin, name);
    require(vivid_dci_check_volume(&volume, report), "the report");
    if (if_low.planes[0] &&
        (volume_of(&if_low, margin, name).outside_count == 0) != (volume.outside_count == 0)) {
        doubt_justification(report);
    }
    return finish_report(args, report);
}

const command command_dci_volume = {
    .name = "dci volume",
    .operands = "FRAME.tif | X Y Z",
    .summary = "Check 12-bit X\"Y\"Z\" against the DCI HDR colour volume",
    .details = "Counts the pixels outside P3D65 at 300 cd/m2, allowing half a code for rounding,\n"
               "and names the worst.\n" TIFF_HELP,
    .example = "vivid dci volume master.tif",
    .least_operands = 1,
    .most_operands = 3,
    .options = {volume_options, justify_options, report_options},
    .run = run,
};
