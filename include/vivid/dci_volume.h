/* The DCI HDR colour volume (section 5): linear P3D65 R, G and B, each from 0 to 300 cd/m2.
 *
 * A code stands for all the light that rounds to it. So a colour is outside only if one of R, G and
 * B stays out of range wherever X", Y" and Z" lie within half a code, plus any margin, of its own.
 * Every colour of the volume is therefore inside once it is encoded. */
#ifndef VIVID_DCI_VOLUME_H
#define VIVID_DCI_VOLUME_H

#include <vivid/color.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_DCI_PEAK_NITS 300
#define VIVID_DCI_MAX_MARGIN_CODES 4095

/* How a colour lies to the volume. */
typedef struct vivid_dci_excess {
    vivid_rgb nits;     /* what its codes decode to; not clamped */
    double excess_nits; /* how far out it is beyond the allowance; 0 if it is inside */
    uint32_t channel;   /* which is furthest out: 0 R, 1 G, 2 B; 0 if it is inside */
    uint32_t reserved[5];
} vivid_dci_excess;

/* 12-bit X"Y"Z" (6.1.3). `margin_codes` allows for lossy coding (7.1), and is 0 for a master.
 * VIVID_ERROR_ARGUMENT for a code or a margin above 4095. */
VIVID_API vivid_status vivid_dci_color_excess(const uint16_t code[3], uint32_t margin_codes,
                                              vivid_dci_excess *excess);

/* A subtitle colour (6.2), 0xRRGGBB or 0xAARRGGBB, whose codes have 8 bits. Alpha is ignored. */
VIVID_API void vivid_dci_subtitle_excess(uint32_t color, vivid_dci_excess *excess);

#ifdef __cplusplus
}
#endif
#endif
