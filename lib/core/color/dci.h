/* What whole-frame cinema conversions share with the one-colour ones. */
#ifndef VIVID_COLOR_DCI_H
#define VIVID_COLOR_DCI_H

#include <vivid/color.h>

enum {
    DCI_BITS = 12
};

/* Equations 21 and 22, to the addendum's 14 digits. */
extern const vivid_matrix vivid_dci_p3_to_xyz;
extern const vivid_matrix vivid_dci_xyz_to_p3;

/* Full-range PQ codes of any width (equations 1 to 14). */
uint16_t vivid_pq_code_from_nits(double nits, uint32_t bits);
double vivid_pq_code_to_nits(uint32_t code, uint32_t bits);

#endif
