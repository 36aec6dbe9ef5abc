#include "dci_frame.h"
#include "report_options.h"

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

static int run(const arguments *args)
{
    const uint32_t margin =
        (uint32_t)option_integer(args, "margin", 0, VIVID_DCI_MAX_MARGIN_CODES, 0);
    vivid_report *report = report_from(args, VIVID_DCI_FILE_ENTRIES);
    const vivid_picture frame =
        is_frame_given(args) ? frame_from(args, XYZ_BITS) : pixel_from(args);
    const vivid_listener listener = listener_for(args->operands[0]);
    vivid_dci_converter *converter = new_converter();
    vivid_dci_volume volume;
    require(vivid_dci_picture_volume(converter, &frame, margin, &listener, &volume), "the frame");
    free(converter);
    free(frame.planes[0]);
    require(vivid_dci_check_volume(&volume, report), "the report");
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
