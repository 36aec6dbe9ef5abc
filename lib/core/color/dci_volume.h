/* What the volume checks of one colour and of a frame share. */
#ifndef VIVID_COLOR_DCI_VOLUME_H
#define VIVID_COLOR_DCI_VOLUME_H

#include "core/base/common.h"
#include "core/color/dci.h"

#include <vivid/dci_volume.h>

/* The light at which `code` begins: half a code below it, kept within 0..10000 cd/m2. */
double vivid_pq_code_edge_nits(int32_t code, uint32_t bits);

/* The least and the most that X, Y and Z may have been. */
typedef struct light_box {
    double low[3], high[3];
} light_box;

/* How far one of R, G and B stays outside its range all over the box; not above 0 if it does not.
 * Being linear, it is least and greatest at the corners that the signs of equation 22 pick. */
static inline double channel_excess(const light_box *box, size_t channel)
{
    double least = 0;
    double most = 0;
    for (size_t i = 0; i < 3; i++) {
        const double weight = vivid_dci_xyz_to_p3.m[channel][i];
        least += weight * (weight > 0 ? box->low[i] : box->high[i]);
        most += weight * (weight > 0 ? box->high[i] : box->low[i]);
    }
    const double above = least - VIVID_DCI_PEAK_NITS;
    return above > -most ? above : -most;
}

#endif
