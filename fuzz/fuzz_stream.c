/* Recognising a file, and reading whatever it is taken for; the corpus has AVS and
 * foreign files. */
#include "stream_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_stream(data, size);
    return 0;
}
