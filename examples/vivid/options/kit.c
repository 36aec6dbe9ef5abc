#include "options/kit.h"

vivid_kit *kit_from(const arguments *args)
{
    const uint32_t scope = option_given(args, "variant")
                               ? VIVID_KIT_CODE + option_choice(args, "variant", "code|text", 0)
                               : VIVID_KIT_AGREED;
    vivid_kit *kit;
    require(vivid_kit_init(allocate(vivid_kit_size()), vivid_kit_size(), scope, &kit), "the kit");
    return kit;
}
