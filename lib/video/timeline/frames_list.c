#include "video/timeline/frames_list.h"

#include "core/base/sized.h"

void vivid_frame_list_init(vivid_frame_list *list, size_t size, uint32_t form)
{
    const vivid_frame_list defaults = {
        .form = form,
        .order = form == VIVID_LIST_BIN ? VIVID_ORDER_DECODE : VIVID_ORDER_DISPLAY,
    };
    vivid_sized_init(list, size, &defaults, sizeof defaults);
}

vivid_status vivid_frame_list_load(const vivid_frame_list *theirs, vivid_frame_list *ours)
{
    vivid_frame_list_init(ours, sizeof *ours, VIVID_LIST_JSON);
    const vivid_status status =
        vivid_sized_load(ours, theirs, SIZE_THROUGH(vivid_frame_list, frame_rate_denominator));
    if (status != VIVID_OK) {
        return status;
    }
    return ours->form > VIVID_LIST_HEX || ours->order > VIVID_ORDER_DECODE ||
                   (ours->frame_rate_numerator != 0 && ours->frame_rate_denominator == 0)
               ? VIVID_ERROR_ARGUMENT
               : VIVID_OK;
}
