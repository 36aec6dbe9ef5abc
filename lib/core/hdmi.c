/* HDMI: the EDID, the InfoFrame and the extended metadata packets. */
#include "core/hdmi/edid.c"
#include "core/hdmi/emp.c"
#include "core/hdmi/infoframe.c"
#include "core/hdmi/vsvdb.c"
