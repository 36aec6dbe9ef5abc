/* The readers of playlists, subtitles, MXF and JPEG 2000 headers. */
#include "dci_check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_run run;
    const vivid_source source = vivid_memory_source(data, size);
    begin_run(&run, 1);
    end_run(&run, vivid_dci_check_file(&source, "file", &run.listener, run.report));
    return 0;
}
