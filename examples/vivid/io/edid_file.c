#include "io/edid_file.h"

#include "io/files.h"
#include "io/messages.h"

#include <stdlib.h>

vivid_edid edid_from(const char *path)
{
    input *in = input_open(path);
    uint8_t *bytes = allocate(VIVID_EDID_MAX_SIZE);
    size_t size = 0;
    vivid_edid edid;
    require(vivid_edid_read(&in->source, &in->listener, bytes, &size), in->name);
    require(vivid_edid_parse(bytes, size, &in->listener, &edid), in->name);
    free(bytes);
    input_close(in);
    return edid;
}
